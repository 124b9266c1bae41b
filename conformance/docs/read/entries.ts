import { type Comment, type Format, readParts } from "../../text/markdown.ts";
import { Markers } from "../written/markers.ts";
import { type Entry, writeMethodOf } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { assemble, type Candidate } from "./assemble.ts";
import { applyMarkers, markerSiteOf } from "./marking.ts";
import { outline } from "./outline.ts";
import { type PairingInput, pair } from "./pairing.ts";
import { NO_REQUEST, type Passage, siteAbove } from "./passage.ts";
import { rowsOf } from "./rows.ts";
import { otherServices, type TargetAddresses } from "./services.ts";
import { endpointsWithoutExamples } from "./tables.ts";
import { covers, synopsesWithExamples, variantsOf } from "./variants.ts";

interface ReadOptions extends TargetAddresses {
  vars?: Record<string, string> | undefined;
}

/** Everything on a page that is, or was meant as, an exchange, in the order of the page. */
export function readEntries(source: string, format: Format, options: ReadOptions = {}): Entry[] {
  const comments: Comment[] = [];
  const parts = readParts(source, format, comments);
  const markers = new Markers(parts, comments);
  const { passages, orphans, sleeps } = outline(
    parts,
    markers,
    new Map(Object.entries(options.vars ?? {})),
  );
  const requests = passages.map(({ request }) => request);
  const found = new Map(passages.map((passage) => [passage, assemble(passage)]));
  const candidatesOf = (passage: Passage): Candidate[] =>
    found.get(passage)?.filter(({ aside }) => !aside) ?? [];
  const variants = variantsOf(passages);
  const synopses = synopsesWithExamples(passages, (passage) => candidatesOf(passage).length > 0);
  const redundant = (passage: Passage): boolean =>
    synopses.has(passage) || isCopyInCode(passage, variants.get(passage) ?? []);
  const rows = rowsOf(
    passages,
    (one) => !redundant(one) && variants.get(one)?.at(-1) === one,
    candidatesOf,
  );
  const marked = applyMarkers(markers, passages, redundant, variants);

  const entries = new Map<Passage, Entry>();
  for (const passage of passages) {
    const { request } = passage;
    // What follows the last tab answers them all.
    const last = variants.get(passage)?.at(-1) ?? passage;
    const answered = candidatesOf(passage).length > 0 ? passage : last;
    const it: PairingInput = {
      ...passage,
      prose: last === passage ? passage.prose : [...passage.prose, ...last.prose],
      candidates: candidatesOf(answered),
      row: rows.get(passage),
      status: marked.get(passage)?.status,
    };
    const pairing = request.problem ?? pair(it);
    entries.set(passage, {
      line: request.line,
      request,
      ...(pairing instanceof Skip ? { skip: pairing } : pairing),
      redundant: redundant(passage),
    });
  }
  for (const group of new Set(variants.values())) sendOnce(group, entries, candidatesOf);

  const otherService = otherServices(requests, options);
  let sleptMs = 0;
  let slept = 0;
  for (const [at, passage] of passages.entries()) {
    const entry = entries.get(passage) as Entry;
    for (; (sleeps[slept]?.line ?? Number.POSITIVE_INFINITY) <= entry.line; slept++)
      sleptMs += sleeps[slept]?.ms ?? 0;
    entry.sleptMs = sleptMs;
    entry.marked = marked.get(passage);
    entry.markerSite = markerSiteOf(passage, passages[at - 1]);
    if (entry.marked?.skip) entry.excluded = new Skip("A marker on the page skips this.");
    else if ("response" in entry) entry.excluded = otherService(passage.request);
  }

  const taken = new Set(
    [...entries.values()].map((entry) => ("response" in entry ? entry.response.line : 0)),
  );
  const listed = [...entries].flatMap(([passage, entry]) =>
    withUnpairedResponses(entry, found.get(passage) ?? [], taken),
  );
  const all: Entry[] = [...listed, ...orphans, ...endpointsWithoutExamples(parts, requests)];
  for (const entry of all) {
    if (markers.isOff(entry.line))
      entry.excluded = new Skip("A marker on the page turns this part off.");
  }
  return all.sort((a, b) => a.line - b.line);
}

/** Whether this is a code sample, such as a `fetch` call, that repeats the request in another tab. */
function isCopyInCode({ request }: Passage, variants: Passage[]): boolean {
  if (request.form !== "code") return false;
  return variants.some((one) => one.request.form !== "code") || variants[0]?.request !== request;
}

/** A reader picks one tab, so a write is not repeated for each. */
function sendOnce(
  group: Passage[],
  entries: Map<Passage, Entry>,
  candidatesOf: (passage: Passage) => Candidate[],
): void {
  const writes = group.filter((one) => {
    const entry = entries.get(one);
    return entry && "response" in entry && !entry.redundant && writeMethodOf(one.request);
  });
  const sent = writes.find((one) => candidatesOf(one).length > 0) ?? writes[0];
  for (const passage of writes) {
    if (!sent || passage === sent || candidatesOf(passage).length > 0) continue;
    const { request } = passage;
    const skip = new Skip(
      "These repeat a write in another form, and a write is sent only once.",
      `This is the write at line ${sent.request.line} in another form, and is not sent twice.`,
    );
    const sentAs = { line: sent.request.line, same: covers(sent.request, request) };
    entries.set(passage, { line: request.line, request, skip, sentAs });
  }
}

/** Accounts for the responses in a passage that no request has taken. */
function withUnpairedResponses(entry: Entry, candidates: Candidate[], taken: Set<number>): Entry[] {
  const inStream = "response" in entry && entry.response.excerpt;
  const left = candidates.filter(
    ({ response, labelled, fails, label }) =>
      labelled && !taken.has(response.line) && (fails || label.conditional || !inStream),
  );
  // One that stands apart may be meant for a request that is missing. The rest are alternatives.
  const whole = candidates[0]?.own;
  const isOrphan = ({ own, aside }: Candidate): boolean =>
    whole
      ? !own
      : aside &&
        (!("response" in entry) || (!!entry.undocumented && !writeMethodOf(entry.request)));
  const orphans = left.filter(isOrphan).map(({ response: { line, status }, block }) => {
    const skip = whole
      ? new Skip("This response has no request of its own.")
      : new Skip(NO_REQUEST).withMarker("response", siteAbove(block));
    return { line, status, skip };
  });
  const others = left.filter((one) => !isOrphan(one)).map(({ response }) => response.line);
  const otherResponses = "response" in entry && !entry.request.filtered ? others : others.slice(1);
  return [otherResponses.length > 0 ? { ...entry, otherResponses } : entry, ...orphans];
}
