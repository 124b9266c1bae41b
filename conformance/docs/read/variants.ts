import { headerValue } from "../../model/exchange.ts";
import { splitAddress } from "../written/address.ts";
import type { WrittenRequest } from "../written/piece.ts";
import type { Passage } from "./passage.ts";

// A manual often gives one request several times: as a synopsis, and in a tab for each client.

/** For each passage, those next to it that show the same request in other notations, and itself. */
export function variantsOf(passages: readonly Passage[]): Map<Passage, Passage[]> {
  const groups = new Map<Passage, Passage[]>();
  let group: Passage[] = [];
  for (const passage of passages) {
    const { request, section, lead } = passage;
    const first = group.find((one) => one.request.method !== "") ?? group[0];
    const isNew = group.every((one) => one.request.notation !== request.notation);
    const isOption = request.form === "code" || /^(or|(or,? )?alternatively)\W*$/i.test(lead);
    const joins = first?.section === section && (isNew || isOption);
    if (joins && group.length < 20 && isVariant(first.request, passage)) group.push(passage);
    else group = [passage];
    groups.set(passage, group);
  }
  return groups;
}

function isVariant(first: WrittenRequest, { request, lead }: Passage): boolean {
  const inTab = lead.startsWith("===") || lead.split(/\s+/).length <= 4;
  const samePath = routeOf(first) === routeOf(request);
  if (first.form === "code" || request.form === "code") return samePath || inTab;
  if (first.method === "" || request.method === "") return samePath && first.target !== "";
  if (first.form === "prose" || first.method !== request.method) return false;
  return pathOf(first) === pathOf(request) && (inTab || sameBody(first, request));
}

/** Whether a server that accepts `sent` has shown that it accepts `other`. */
export function covers(sent: WrittenRequest, other: WrittenRequest): boolean {
  const isSent = ([name, value]: [string, string]): boolean =>
    /^(host|content-length)$/i.test(name) || headerValue(sent.headers, name) === value;
  return sameBody(sent, other) && sent.user === other.user && other.headers.every(isSent);
}

function sameBody(one: WrittenRequest, other: WrittenRequest): boolean {
  return one.body.replace(/\s+/g, "") === other.body.replace(/\s+/g, "");
}

/**
 * The synopses that have an example of their own: bare request lines, with a fuller request for the
 * same route among those that follow them or just before them.
 */
export function synopsesWithExamples(
  passages: readonly Passage[],
  isAnswered: (passage: Passage) => boolean,
): Set<Passage> {
  const found = new Set<Passage>();
  const isSynopsis = (passage: Passage): boolean => {
    const { form, body } = passage.request;
    return (form === "message" || form === "prose") && body === "" && !isAnswered(passage);
  };
  for (const [at, passage] of passages.entries()) {
    if (!isSynopsis(passage)) continue;
    const before = passages[at - 1];
    const near = passages.slice(at + 1, at + 7);
    if (before?.section === passage.section && !isSynopsis(before)) near.push(before);
    const illustrates = (other: Passage): boolean =>
      other.request.generation !== 3 &&
      (other.part !== passage.part || other.request.target !== passage.request.target) &&
      (!isSynopsis(other) || (passage.request.form === "prose" && other.previous === passage)) &&
      fitsRoute(passage.request, other.request);
    if (near.some(illustrates)) found.add(passage);
  }
  return found;
}

/** A synopsis may leave out a prefix such as `/v1`, and a placeholder may span segments. */
export function fitsRoute(synopsis: WrittenRequest, example: WrittenRequest): boolean {
  if (synopsis.method !== example.method) return false;
  const [wanted, found] = [segmentsOf(synopsis), [...segmentsOf(example)]];
  while (found.length > wanted.length && found[0] !== wanted[0] && isPrefix(found[0]))
    found.shift();
  // The places in `found` that the segments so far can end at.
  let ends = [0];
  for (const segment of wanted) {
    const from = ends[0] ?? found.length;
    ends = /^[:$(]|[{<[*]/.test(segment)
      ? found.slice(from).map((_segment, at) => from + at + 1)
      : ends.filter((end) => found[end] === segment).map((end) => end + 1);
  }
  return ends.includes(found.length);
}

const segments = new WeakMap<WrittenRequest, string[]>();

function segmentsOf(request: WrittenRequest): readonly string[] {
  const found = segments.get(request) ?? routeOf(request).split("/", 40).filter(Boolean);
  segments.set(request, found);
  return found;
}

function isPrefix(segment = ""): boolean {
  return /^(api|rest|v\d[\w.]*)$/.test(segment);
}

function pathOf({ target }: WrittenRequest): string {
  return splitAddress(target).path;
}

function routeOf(request: WrittenRequest): string {
  return pathOf(request).split(/\{?\?/, 1)[0] as string;
}
