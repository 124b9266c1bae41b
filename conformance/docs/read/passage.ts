import type { Block, Part } from "../../text/markdown.ts";
import type { WrittenRequest, WrittenResponse } from "../written/piece.ts";
import type { MarkerSite } from "../written/skip.ts";
import type { Fragment } from "./fragments.ts";
import type { Label } from "./label.ts";
import type { Prose } from "./sentences.ts";

/** A request, with the blocks and the prose between it and the next request. */
export interface Passage {
  request: WrittenRequest;
  /** The block or paragraph that holds the request. */
  part: Part;
  /** The paragraph right above it. */
  lead: string;
  /** The paragraphs and items above it that are about it, and about no earlier request. */
  introduction: Prose[];
  section: Section;
  /** The passage before it, if only words stand between the two requests. */
  previous: Passage | undefined;
  blocks: CodeBlock[];
  prose: Prose[];
}

/** What stands under one endpoint's heading. */
export interface Section {
  prose: Prose[];
  requests: number;
  commands: number;
}

export interface CodeBlock {
  content: WrittenResponse | Fragment;
  label: Label;
  block: Block;
  /** It is in the request's own block. */
  own: boolean;
  /** It stands under a subheading about something else. */
  aside: boolean;
  /** The marker `response` stands above it. */
  marked?: boolean;
}

export const NO_REQUEST = "This response has no request before it in its section.";

export function siteAbove(part: Part): MarkerSite {
  const indented = part.kind === "block" && part.fence === "" && !part.extended;
  return { line: part.line, kind: indented ? "above-indented" : "above" };
}
