import { LineError } from "../../text/input-error.ts";
import type { Markers } from "../written/markers.ts";
import type { Marked } from "../written/piece.ts";
import type { MarkerSite } from "../written/skip.ts";
import { type Passage, siteAbove } from "./passage.ts";

/**
 * What the markers say about each request. One above a synopsis is about its example, and one above
 * a tab is about the same request in every tab.
 */
export function applyMarkers(
  markers: Markers,
  passages: readonly Passage[],
  isRedundant: (passage: Passage) => boolean,
  variants: ReadonlyMap<Passage, Passage[]>,
): Map<Passage, Marked> {
  const applied = new Map<Passage, Marked>();
  let next = 0;
  for (const { line, marked, response } of markers.all) {
    while ((passages[next]?.request.line ?? line) < line) next++;
    let at = response ? next - 1 : next;
    const isSynopsis = (one?: Passage): boolean =>
      !!one && isRedundant(one) && one.request.form !== "code";
    while (!response && isSynopsis(passages[at])) at++;
    const passage = passages[at];
    if (!response) refuseMisplaced(line, marked, passages[next - 1], passage);
    for (const one of (passage && variants.get(passage)) ?? []) {
      const before = applied.get(one);
      const ignore = [...(before?.ignore ?? []), ...(marked.ignore ?? [])];
      applied.set(one, { ...before, ...marked, ignore });
    }
  }
  return applied;
}

/** A marker between a request and its response would silently loosen the check of the next request. */
function refuseMisplaced(line: number, marked: Marked, before?: Passage, after?: Passage): void {
  const first = before?.blocks[0];
  const labelled =
    first &&
    (first.content.kind === "response" || first.label.role === "response" || first.label.bare);
  if (before && labelled && first.block.line > line && !first.aside) {
    throw new LineError(
      line,
      `This marker stands between a request and its response. Move it above the request at line ${before.request.line}.`,
    );
  }
  if (!after && !marked.skip) throw new LineError(line, "This marker has no request after it.");
}

/** Nothing for a later request in one paragraph, where there is no line to put a marker on. */
export function markerSiteOf(
  { request, part }: Passage,
  before: Passage | undefined,
): MarkerSite | undefined {
  if (before?.part !== part) return { ...siteAbove(part), line: Math.min(part.line, request.line) };
  if (before.request.line === request.line || (request.generation === 3 && part.kind !== "block"))
    return undefined;
  return { line: request.line, kind: part.kind === "block" ? "inside" : "above" };
}
