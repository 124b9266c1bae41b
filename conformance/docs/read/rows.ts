import { jsonSequence } from "../written/bodies.ts";
import type { WrittenResponse } from "../written/piece.ts";
import type { Candidate } from "./assemble.ts";
import type { Passage } from "./passage.ts";

/** A request's place among those that follow one another with no response between. */
export interface RowPosition {
  /** Its own response, if the requests share a block and as many responses follow. */
  response: WrittenResponse | undefined;
  /** As many responses follow, in blocks of their own, and their order proves nothing. */
  ambiguousOrder: boolean;
}

/** For each passage that `counts` and stands in a row of several. */
export function rowsOf(
  passages: readonly Passage[],
  counts: (passage: Passage) => boolean,
  candidatesOf: (passage: Passage) => Candidate[],
): Map<Passage, RowPosition> {
  const rows: Passage[][] = [];
  for (const passage of passages) {
    if (!passage.previous) rows.push([]);
    if (counts(passage)) rows.at(-1)?.push(passage);
  }
  const places = new Map<Passage, RowPosition>();
  for (const row of rows.filter(({ length }) => length > 1)) {
    const last = row.at(-1) as Passage;
    const after = candidatesOf(last);
    const ambiguousOrder =
      after.filter(({ labelled, own }) => labelled && !own).length === row.length;
    const responses = row[0]?.part === last.part ? responsesIn(after) : [];
    for (const [at, passage] of row.entries()) {
      const response = responses.length === row.length ? responses[at] : undefined;
      places.set(passage, { response, ambiguousOrder });
    }
  }
  return places;
}

/** Those in the requests' own block, or else the JSON values of the next block, one by one. */
function responsesIn(candidates: Candidate[]): WrittenResponse[] {
  const [first] = candidates;
  if (!first || first.own) return candidates.filter(({ own }) => own).map((one) => one.response);
  const { response } = first;
  const bodies = jsonSequence(response.statusImplied ? (response.body ?? "") : "") ?? [];
  return bodies.map((body) => ({ ...response, body }));
}
