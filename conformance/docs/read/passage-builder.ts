import { LineError } from "../../text/input-error.ts";
import type { Block, Heading, Paragraph, Part } from "../../text/markdown.ts";
import { readMessages } from "../notations/http.ts";
import { languageOf, linesOf } from "../notations/read.ts";
import { mayBeCommand, SHELL } from "../shell/session.ts";
import type { Markers } from "../written/markers.ts";
import type { Piece, UnsentEntry, WrittenRequest, WrittenResponse } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { type Fragment, readFragment } from "./fragments.ts";
import type { InSentence } from "./inline.ts";
import { type Label, labelOf, roleOf } from "./label.ts";
import { NO_REQUEST, type Passage, type Section, siteAbove } from "./passage.ts";
import type { Prose } from "./sentences.ts";
import { fitsRoute } from "./variants.ts";
import { ASIDE, isSubsectionTitle, withoutTags } from "./vocabulary.ts";

/** How many paragraphs and items above a request still stand right beside it. */
const INTRODUCTION_LENGTH = 6;
/** The kit knows few words in such scripts, so there the position of a heading decides. */
const NOT_ENGLISH = /[\u00c0-\u1fff\u3040-\ud7ff]/;

/** Empty unless the block opens with a status line. */
export function responsesIn(block: Block): WrittenResponse[] {
  const [first] = readMessages(linesOf(block), block.textLine, false);
  return first?.kind === "response" ? [first] : [];
}

/** Takes the parts of a page in order, and gives each to the request that it follows. */
export class PassageBuilder {
  readonly passages: Passage[] = [];
  readonly orphans: UnsentEntry[] = [];
  readonly #markers: Markers;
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

  constructor(markers: Markers) {
    this.#markers = markers;
  }

  addHeading(written: Heading): void {
    const heading = { ...written, text: withoutTags(written.text) };
    const { level, text } = heading;
    const isSubsection = isSubsectionTitle(text);
    const part = isSubsection || (!!this.#open && announcesResponse(text));
    if (this.#open ? this.#endsSection(heading, part, isSubsection) : !isSubsection) {
      this.#open = undefined;
      this.#section = { prose: [], requests: 0, commands: 0 };
    }
    this.#subheadings = [
      heading,
      ...(this.#open ? this.#subheadings.filter((one) => one.level < level) : []),
    ];
    // Right under a page's title, a heading opens a new subject, though the request is above it.
    const underTitle = (this.#requestHeading?.level ?? 0) < 2;
    this.#aside =
      !!this.#open && !part && (ASIDE.test(text) || (underTitle && !NOT_ENGLISH.test(text)));
    this.#lastHeading = heading;
    this.#lastParagraph = "";
    this.#recordProse(text, written);
  }

  addParagraph(paragraph: Paragraph, inSentences: InSentence[]): void {
    // A link in passing must not take the response of the request above it.
    const waiting = this.#open?.blocks.length === 0 ? this.#open.request : undefined;
    const found = inSentences.filter(
      ({ request, mentioned }) =>
        !waiting || !(mentioned || (waiting.form === "command" && fitsRoute(waiting, request))),
    );
    this.#addProse({ ...paragraph, text: found[0]?.before ?? paragraph.text });
    for (const { request, after } of found) {
      this.#openPassage(request, paragraph);
      this.#addProse(after);
    }
  }

  addMarkedResponse(block: Block, markerLine: number): void {
    const passage = this.passages.at(-1);
    if (!passage)
      throw new LineError(markerLine, 'The marker "response" has no request before it.');
    const content = responsesIn(block)[0] ?? readFragment(block, true);
    if (!content)
      throw new LineError(markerLine, 'The block after the marker "response" is empty.');
    const label: Label = {
      ...labelOf(block, [this.#lastParagraph], []),
      role: "response",
      conditional: false,
    };
    passage.blocks.push({ content, label, block, own: false, aside: false, marked: true });
    this.#open = passage;
    this.#lastParagraph = "";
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
    else if (this.#open) this.#addCode(this.#open, block);
    this.#lastParagraph = "";
  }

  /** Pages also label output as `bash` or as some other language. */
  #addCode({ request, blocks, prose }: Passage, block: Block): void {
    const isShell = SHELL.test(languageOf(block));
    if (blocks.length === 0 && prose.length < 3 && !this.#markers.isOff(block.line)) {
      const { role, captionOnly, bare } = labelOf(block, [this.#lastParagraph], []);
      const isAnnounced = bare ? isShell : role === "response" && this.#lastParagraph.length < 100;
      if (isAnnounced && ((captionOnly && !bare) || !mayBeCommand(block.text)))
        request.possibleOutput ??= { text: block.text, line: block.line };
    }
    // What comes after some other command is that one's output.
    if (request.form === "command" && isShell && !/^===/.test(this.#lastParagraph))
      this.#open = undefined;
  }

  #addProse(paragraph: Paragraph): void {
    const text = withoutTags(paragraph.text);
    if (text === "" || text === ":") return;
    this.#paragraphBefore = this.#lastParagraph.endsWith(":") ? this.#lastParagraph : "";
    this.#lastParagraph = text;
    this.#recordProse(text, paragraph);
  }

  #openPassage(request: WrittenRequest, part: Part): void {
    const open = this.#open;
    const lead = open ? takeLead(open, this.#lastParagraph) : this.#lastParagraph;
    const previous = open && !this.#aside && open.blocks.length === 0 ? open : undefined;
    let above = this.#section.prose;
    if (this.#subheadings.some(({ text }) => !isSubsectionTitle(text)) && open) {
      this.#section = { prose: [], requests: 0, commands: 0 };
      above = above.slice(above.findLastIndex(({ heading }) => heading));
    }
    // After another request, the words above are about that one, unless it was this one's synopsis.
    const { requests } = this.#section;
    const afterSynopsis =
      previous?.request.form !== "command" &&
      previous?.section === this.#section &&
      fitsRoute(previous.request, request);
    let introduction = requests === 0 ? above : lastSentence(above.at(-1), lead);
    if (afterSynopsis)
      introduction = [
        ...previous.introduction,
        ...above.slice(-INTRODUCTION_LENGTH).filter(({ line }) => line > previous.request.line),
      ];
    introduction = introduction.slice(-INTRODUCTION_LENGTH);
    this.#section.requests++;
    if (request.form === "command") this.#section.commands++;
    const section = this.#section;
    this.#open = { request, part, lead, introduction, section, previous, blocks: [], prose: [] };
    this.passages.push(this.#open);
    this.#requestHeading = this.#lastHeading;
    this.#subheadings = [];
    this.#aside = false;
    this.#lastParagraph = "";
  }

  #addBlock(content: WrittenResponse | Fragment, block: Block): void {
    if (content.kind === "response" && /^10[023]$/.test(content.status)) return;
    const open = this.#open;
    if (open && this.#markers.isOff(block.line) && !this.#markers.isOff(open.request.line)) return;
    const own = open?.part === block;
    const headings = this.#subheadings.map(({ text }) => text);
    const label = own
      ? UNLABELLED
      : labelOf(
          block,
          this.#lastParagraph ? [this.#lastParagraph, this.#paragraphBefore] : [],
          headings,
        );
    if (open) open.blocks.push({ content, label, block, own, aside: this.#aside });
    else if (content.kind === "response" || labelsResponse(label)) {
      const status = content.kind === "response" ? content.status : (label.status ?? "2xx");
      const skip = new Skip(NO_REQUEST);
      if (this.passages.at(-1)?.blocks.length === 0) skip.withMarker("response", siteAbove(block));
      this.orphans.push({ line: content.line, status, skip });
    }
    if (!open) this.#subheadings = [];
  }

  #recordProse(text: string, { kind, text: markdown, line }: Heading | Paragraph): void {
    if (this.#markers.isOff(line)) return;
    const prose = { text, markdown, line, heading: kind === "heading", aside: this.#aside };
    this.#section.prose.push(prose);
    this.#open?.prose.push(prose);
  }

  /** Whether a heading ends the description of the open request's endpoint. */
  #endsSection({ level, text }: Heading, part: boolean, isSubsection: boolean): boolean {
    const own = this.#requestHeading;
    if (!own) return !isSubsection;
    if (level > own.level) return false;
    if (level < own.level)
      return !(isSubsection && isSubsectionTitle(own.text) && /response/i.test(text));
    if (part && isSubsectionTitle(own.text)) return false;
    if (isSubsection) return level < 3 && !announcesResponse(text);
    return !(level > 2 && this.#open?.blocks.length === 0 && NOT_ENGLISH.test(text));
  }
}

/**
 * Takes from a passage the paragraph that introduces the next request, as "Then delete it, which
 * answers 204:" does. Of "It answers 201. Now read it:" right below a request, only the end.
 */
function takeLead({ prose, blocks }: Passage, lead: string): string {
  const last = prose.at(-1);
  if (last?.text !== lead || !/:$|\b(following|next|below)\b/i.test(lead)) return lead;
  prose.pop();
  const cut = prose.length + blocks.length === 0 ? lead.search(/\.\s[^.]*$/) + 1 : 0;
  if (cut > 0)
    prose.push({
      ...last,
      text: lead.slice(0, cut),
      markdown: last.markdown.replace(/\.\s[^.]*$/, "."),
    });
  return lead.slice(cut).trim();
}

/** The end of a paragraph that leads up to a request, as "Delete it, which answers 204:" does. */
function lastSentence(paragraph: Prose | undefined, lead: string): Prose[] {
  if (!paragraph?.text.endsWith(lead) || !lead.endsWith(":")) return [];
  return [{ ...paragraph, text: lead.split(/\.\s/).at(-1) as string, markdown: "" }];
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
