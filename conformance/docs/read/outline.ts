import { LineError } from "../../text/input-error.ts";
import type { Part } from "../../text/markdown.ts";
import { readFields } from "../notations/fields.ts";
import { readPieces } from "../notations/read.ts";
import { ShellState } from "../shell/state.ts";
import type { Markers } from "../written/markers.ts";
import type { UnsentEntry } from "../written/piece.ts";
import { requestsInSentences } from "./inline.ts";
import type { Passage } from "./passage.ts";
import { PassageBuilder, responsesIn } from "./passage-builder.ts";
import { Payloads } from "./payloads.ts";

interface Outline {
  passages: Passage[];
  /** Blocks that look like HTTP but belong to no request. */
  orphans: UnsentEntry[];
  sleeps: ShellState["sleeps"];
}

/** Cuts a page into passages. `vars` are the values of `--var`. */
export function outline(
  parts: readonly Part[],
  markers: Markers,
  vars: ReadonlyMap<string, string>,
): Outline {
  const builder = new PassageBuilder(markers);
  const files = new Payloads(parts);
  const shell = new ShellState(files, vars);
  const inFields = readFields(parts);
  const marked = markedResponses(parts, markers);
  const isResponse = (part: Part | undefined): boolean =>
    part?.kind === "block" && (marked.has(part) || responsesIn(part).length > 0);
  for (const [at, part] of parts.entries()) {
    files.at = at;
    shell.off = markers.isOff(part.line);
    if (part.kind === "block" && marked.has(part)) {
      builder.addMarkedResponse(part, marked.get(part) as number);
      continue;
    }
    const request = inFields.get(part);
    const pieces = request ? [request] : readPieces(part, shell);
    if (part.kind === "heading") builder.addHeading(part);
    if (pieces.length > 0) builder.addPieces(pieces, part);
    else if (part.kind === "block") builder.addFragment(part);
    else if (part.kind === "prose") {
      builder.addParagraph(part, requestsInSentences(parts, at, shell, isResponse));
    }
  }
  return { passages: builder.passages, orphans: builder.orphans, sleeps: shell.sleeps };
}

/** The block after each `response` marker, with the line of that marker. */
function markedResponses(parts: readonly Part[], markers: Markers): Map<Part, number> {
  const marked = new Map<Part, number>();
  let at = 0;
  for (const { line } of markers.all.filter(({ response }) => response)) {
    while (at < parts.length && (parts[at]?.kind !== "block" || (parts[at] as Part).line < line))
      at++;
    const block = parts[at];
    if (!block) throw new LineError(line, 'The marker "response" has no block after it.');
    marked.set(block, line);
  }
  return marked;
}
