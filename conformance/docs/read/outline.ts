import type { Block, Heading, Part } from "../../text/markdown.ts";
import { readFields } from "../notations/fields.ts";
import { languageOf, readPieces } from "../notations/read.ts";
import { SHELL } from "../shell/session.ts";
import type { Piece, UnsentEntry, WrittenRequest, WrittenResponse } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { type Fragment, readFragment } from "./fragments.ts";
import { type Label, labelOf, roleOf } from "./label.ts";
import { Payloads } from "./payloads.ts";
import { ASIDE, isEnglish, isSubsectionTitle, withoutTags } from "./vocabulary.ts";

/** A request, with the blocks and the prose between it and the next request. */
export interface Passage {
  request: WrittenRequest;
  /** The block or paragraph that holds the request. */
  part: Part;
  /** The paragraph that introduces it. */
  lead: string;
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

export interface Prose {
  text: string;
  heading: boolean;
  /** It stands under a subheading about something else, such as caching. */
  aside: boolean;
}

export interface CodeBlock {
  content: WrittenResponse | Fragment;
  label: Label;
  /** It is in the request's own block. */
  own: boolean;
  aside: boolean;
}

export const NO_REQUEST = "This response has no request before it in its section.";

/** Cuts a page into passages. `orphans` are blocks that look like HTTP but belong to no request. */
export function outline(parts: readonly Part[]): { passages: Passage[]; orphans: UnsentEntry[] } {
  const reader = new Reader(parts);
  const files = new Payloads(parts);
  const inFields = readFields(parts);
  for (const [at, part] of parts.entries()) {
    files.at = at;
    const request = inFields.get(part);
    const pieces = request ? [request] : readPieces(part, files);
    if (part.kind === "heading") reader.addHeading(part);
    if (pieces.length > 0) reader.addPieces(pieces, part);
    else if (part.kind === "block") reader.addFragment(part);
    else if (part.kind === "prose") reader.addProse(part.text);
  }
  return reader;
}

class Reader {
  readonly passages: Passage[] = [];
  readonly orphans: UnsentEntry[] = [];
  readonly #parts: readonly Part[];
  #english: boolean | undefined;
  #open: Passage | undefined;
  #section: Section = { prose: [], requests: 0, commands: 0 };
  /** The latest heading, the one above the open request, and those that have come since. */
  #lastHeading: Heading | undefined;
  #requestHeading: Heading | undefined;
  #subheadings: Heading[] = [];
  #aside = false;
  /** The last paragraph since the last block or heading. */
  #lastParagraph = "";
  /** The one before that, if it too leads up to what follows. */
  #paragraphBefore = "";

  constructor(parts: readonly Part[]) {
    this.#parts = parts;
  }

  addHeading(written: Heading): void {
    const heading = { ...written, text: withoutTags(written.text) };
    const { level, text } = heading;
    const part = isSubsectionTitle(text) || announcesResponse(text);
    if (this.#open ? this.#endsSection(heading, part) : !isSubsectionTitle(text)) {
      this.#open = undefined;
      this.#section = { prose: [], requests: 0, commands: 0 };
    }
    this.#subheadings = [
      heading,
      ...(this.#open ? this.#subheadings.filter((one) => one.level < level) : []),
    ];
    // Right under a page's title, a heading opens a new subject, though the request is above it.
    const underTitle = (this.#requestHeading?.level ?? 0) < 2;
    this.#aside = !!this.#open && !part && (ASIDE.test(text) || (underTitle && this.#isEnglish()));
    this.#lastHeading = heading;
    this.#lastParagraph = "";
    this.#recordProse(text, true);
  }

  addProse(markdown: string): void {
    const text = withoutTags(markdown);
    if (text === "") return;
    this.#paragraphBefore = this.#lastParagraph.endsWith(":") ? this.#lastParagraph : "";
    this.#lastParagraph = text;
    this.#recordProse(text, false);
  }

  addPieces(pieces: Piece[], part: Part): void {
    for (const piece of pieces) {
      if (piece.kind === "request") this.#openPassage(piece, part);
      else if (piece.kind === "response") this.#addBlock(piece, part as Block);
      else {
        this.#open = undefined;
        if (piece.problem) this.orphans.push({ line: piece.line, skip: piece.problem });
      }
    }
    this.#lastParagraph = "";
  }

  addFragment(block: Block): void {
    const fragment = readFragment(block);
    if (fragment) this.#addBlock(fragment, block);
    // What comes after some other command is that one's output.
    else if (this.#open?.request.form === "command" && SHELL.test(languageOf(block))) {
      if (!/^===/.test(this.#lastParagraph)) this.#open = undefined;
    }
    this.#lastParagraph = "";
  }

  #openPassage(request: WrittenRequest, part: Part): void {
    const open = this.#open;
    const lead = this.#lastParagraph;
    // "Then delete it, which answers 204:" is not about the request before.
    if (open && /:$|\b(following|next|below)\b/i.test(lead)) open.prose.pop();
    const previous = open && !this.#aside && open.blocks.length === 0 ? open : undefined;
    if (this.#subheadings.some(({ text }) => !isSubsectionTitle(text)) && open) {
      this.#section = { prose: [], requests: 0, commands: 0 };
    }
    this.#section.requests++;
    if (request.form === "command") this.#section.commands++;
    this.#open = { request, part, lead, section: this.#section, previous, blocks: [], prose: [] };
    this.passages.push(this.#open);
    this.#requestHeading = this.#lastHeading;
    this.#subheadings = [];
    this.#aside = false;
    this.#lastParagraph = "";
  }

  #addBlock(content: WrittenResponse | Fragment, block: Block): void {
    if (content.kind === "response" && /^10[023]$/.test(content.status)) return;
    const open = this.#open;
    const own = open?.part === block;
    const headings = this.#subheadings.map(({ text }) => text);
    const label = own
      ? UNLABELLED
      : labelOf(
          block,
          this.#lastParagraph ? [this.#lastParagraph, this.#paragraphBefore] : [],
          headings,
        );
    if (open) open.blocks.push({ content, label, own, aside: this.#aside });
    else if (content.kind === "response" || labelsResponse(label)) {
      const status = content.kind === "response" ? content.status : (label.status ?? "2xx");
      this.orphans.push({ line: content.line, status, skip: new Skip(NO_REQUEST) });
    }
    if (!open) this.#subheadings = [];
  }

  #recordProse(text: string, heading: boolean): void {
    const prose = { text, heading, aside: this.#aside };
    this.#section.prose.push(prose);
    this.#open?.prose.push(prose);
  }

  /** Whether a heading ends the description of the open request's endpoint. */
  #endsSection({ level, text }: Heading, part: boolean): boolean {
    const own = this.#requestHeading;
    if (!own) return !isSubsectionTitle(text);
    if (level > own.level) return false;
    if (level < own.level)
      return !(isSubsectionTitle(own.text) && isSubsectionTitle(text) && /response/i.test(text));
    if (part && isSubsectionTitle(own.text)) return false;
    if (isSubsectionTitle(text)) return level < 3 && !announcesResponse(text);
    // Where the words say nothing to us, "Request" and "Response" are still neighbours in depth.
    return !(level > 2 && this.#open?.blocks.length === 0 && !this.#isEnglish());
  }

  #isEnglish(): boolean {
    this.#english ??= isEnglish(
      this.#parts
        .slice(0, 300)
        .map(({ kind, text }) => (kind === "block" ? "" : text.slice(0, 500)))
        .join(" "),
    );
    return this.#english;
  }
}

const UNLABELLED: Label = {
  text: "",
  role: undefined,
  status: undefined,
  conditional: false,
  streamed: false,
  captionOnly: true,
  bare: true,
};

/** Whether a heading says that one response follows, and not a general list of them. */
function announcesResponse(heading: string): boolean {
  const answers = roleOf(heading) === "response" || /^\W*[1-5]\d\d\b/.test(heading);
  return answers && !/\b(errors|error responses|codes)\b/i.test(heading);
}

function labelsResponse({ role, text }: Label): boolean {
  return role === "response" && /\bresponse\b/i.test(text);
}
