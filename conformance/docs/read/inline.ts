import type { Field } from "../../model/exchange.ts";
import { lineAt } from "../../text/input-error.ts";
import type { Paragraph, Part } from "../../text/markdown.ts";
import { readCommands } from "../notations/commands.ts";
import { visibleText } from "../notations/prose.ts";
import type { ShellState } from "../shell/state.ts";
import { splitAddress } from "../written/address.ts";
import { isWholeJson } from "../written/bodies.ts";
import {
  type PossibleOutput,
  partialResponse,
  type WrittenRequest,
  type WrittenResponse,
} from "../written/piece.ts";
import { readFragment } from "./fragments.ts";
import { labelOf } from "./label.ts";
import { type Prose, promisedStatus } from "./sentences.ts";
import { FAILURE, isHedged, RESPONSE, withoutTags } from "./vocabulary.ts";

// Requests and bodies that stand inside a sentence.

const MAX_PARAGRAPH = 2000;

const CODE = /(`+)(?!`)(.+?)(?<!`)\1(?!`)|<(code|pre|samp)>(?:<code>)?(.*?)(?:<\/code>)?<\/\3>/gs;
const LOCAL_URL =
  /(?:https?:\/\/|(?<=[ `])(?=localhost:\d))(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?(?:[/?][^\s<>"'`)\]]*)?/g;
const MAY_HOLD_REQUEST = /curl |https? |xh |localhost|\/\/(127|\[)/;
const OPENS_LINK = /\b(open|visit|go(ing)? to|browse|navigate|point|load|fetch|call|GET)\b/i;
/** What may stand between a word such as "returns" and the body. */
const BEFORE_BODY = new RegExp(
  String.raw`(?:${RESPONSE.source}|\bexpect(?:ed)?)(?:[ :,(—–-]|\b(?:body|is|be|will|with|an?|the|and|status|HTTP|JSON)\b|\d{3}(?: [A-Z]\w+){0,3}\)?){0,20}$`,
  "i",
);
/** A row or an item that has only a status before its body: `| 200 |`, or `200 OK:`. */
const BESIDE_SUCCESS = /(^|\n)[ |*`]*2\d\d( [A-Z]\w+){0,2}[ |*`:—–-]+$/;
/** After "returns", such a word is more likely the name of a type than the body. */
const TYPE_NAME = /^(?!true$|false$)[A-Za-z_][\w.]*(\[\]|<.*>)?$/;

/** A status, a media type, JSON or a header. */
const NO_TEXT_BODY = /^(HTTP\S* )?[1-5]\d\d\b|^\w+\/[\w.+-]+(;|$)|^[{[]|^[\w-]+: /;
/** Code, a quotation, bold text, or JSON to the end of the paragraph. */
const SET_APART = /`([^`]+)`|["“]([^"”]+)["”]|\*\*([^*]+)\*\*|(\{".*\})/gs;

interface Span {
  text: string;
  start: number;
  end: number;
}

function codeSpans(markdown: string): Span[] {
  return Array.from(markdown.matchAll(CODE), ({ 0: all, 2: code, 4: html = "", index }) => ({
    text: code?.trim() ?? visibleText(html.replaceAll("&quot;", '"')),
    start: index,
    end: index + all.length,
  }));
}

/** The JSON that a paragraph shows as inline code. */
export function inlineJson({ markdown }: Prose): string[] {
  if (markdown.length > MAX_PARAGRAPH) return [];
  return codeSpans(markdown).flatMap(({ text }) => (isWholeJson(text) ? text : []));
}

/** The headers that a paragraph shows as inline code. */
export function inlineHeaders({ markdown }: Prose): Field[] {
  if (markdown.length > MAX_PARAGRAPH) return [];
  return codeSpans(markdown).flatMap(({ text }): Field[] => {
    const [, name, value = ""] = /^([\w-]+): (.+)/.exec(text) ?? [];
    return name ? [[name, value]] : [];
  });
}

/** What a paragraph sets apart as all that it has, or after words such as "you should see". */
export function inlineOutput({ markdown, line }: Prose): PossibleOutput | undefined {
  if (markdown.length > MAX_PARAGRAPH) return undefined;
  for (const { 0: all, 1: code, 2: quoted, 3: bold, 4: json, index } of markdown.matchAll(
    SET_APART,
  )) {
    const before = markdown.slice(0, index).replace(/[`*_]/g, "");
    const text = code ?? quoted ?? bold ?? json ?? "";
    // "Returns a `Towel`" names a thing, and does not show it.
    const isIntroduced = BEFORE_BODY.test(before.slice(-100)) && !/\b(an?|the) $/.test(before);
    const isAlone = all === markdown && code !== undefined;
    const isOther = !json && NO_TEXT_BODY.test(text);
    if ((isIntroduced || isAlone) && !isOther && !isHedged(markdown))
      return { text, line, mayBePart: !isAlone };
  }
  return undefined;
}

/** The body that some paragraphs show as inline code, as in "Response: `{"ok": true}`". */
export function inlineBody(
  prose: readonly Prose[],
  isCommand: boolean,
): WrittenResponse | undefined {
  for (const [at, { markdown, line, aside, text: whole }] of prose.entries()) {
    if (aside || FAILURE.test(whole)) return undefined;
    if (markdown.length > MAX_PARAGRAPH) continue;
    if (at === 0 && isCommand && isWholeJson(markdown)) return partialResponse(line, markdown);
    for (const { text, start, end } of codeSpans(markdown)) {
      const found = (): WrittenResponse =>
        partialResponse(line + lineAt(markdown, start) - 1, text);
      if (BESIDE_SUCCESS.test(markdown.slice(0, start)) && isWholeJson(text)) return found();
      const plain = (part = ""): string =>
        withoutTags(part).replace(/[`*_]/g, "").replace(/\s+/g, " ");
      const before =
        plain(markdown.slice(0, start) || prose[at - 1]?.markdown)
          .split(/\.\s/)
          .at(-1) ?? "";
      const after = plain(markdown.slice(end)).split(/\.(?:\s|$)/, 1)[0] ?? "";
      const standsAlone =
        at === 0 && isCommand && /^[^\w]*$/.test(before + after) && isWholeJson(text);
      const followsStatus =
        /^\W*body: ?$/i.test(before) && /^\W*(status|response)/i.test(prose[at - 1]?.text ?? "");
      const isIntroduced = standsAlone || followsStatus || BEFORE_BODY.test(before);
      if (!isIntroduced || isHedged(`${before} ${after}`)) continue;
      const captioned = /^\W*(\w+ )?(response|output|result):$|\b(prints|get|see):?$/i.test(before);
      const isText =
        isCommand &&
        after === "" &&
        (captioned || !TYPE_NAME.test(text)) &&
        !NO_TEXT_BODY.test(text);
      if (isWholeJson(text) || isText) return found();
    }
  }
  return undefined;
}

/** A request in a sentence, with what the paragraph says before and after it. */
export interface InSentence {
  request: WrittenRequest;
  before: string;
  after: Paragraph;
  /** It is a link that the sentence only mentions, and does not tell the reader to open. */
  mentioned: boolean;
}

/** The commands and local links in the paragraph `parts[at]` that their answers follow. */
export function requestsInSentences(
  parts: readonly Part[],
  at: number,
  shell: ShellState,
  isResponse: (part: Part | undefined) => boolean,
): InSentence[] {
  const { text, line } = parts[at] as Paragraph;
  if (text.length > MAX_PARAGRAPH || !MAY_HOLD_REQUEST.test(text)) return [];
  const found = candidatesIn(text, line, shell);
  return found.flatMap(({ request, start, end }, index): InSentence[] => {
    const next = found[index + 1];
    const before = text.slice(found[index - 1]?.end ?? 0, start);
    const markdown = text.slice(end, next?.start);
    const after = { kind: "prose", text: markdown, line: line + lineAt(text, end) - 1 } as const;
    const isSubject = BEFORE_BODY.test(withoutTags(markdown).split(/[.`]/, 1)[0] ?? "");
    const isOpened = OPENS_LINK.test(before.split(/\.\s/).at(-1) ?? "");
    const mentioned = request.notation === "link" && !isOpened && !isSubject;
    // "The server runs at http://localhost:3000" names no request.
    if (mentioned && splitAddress(request.target).path === "/") return [];
    const rest = [proseOf(after)];
    const below = next ? undefined : parts[at + 1];
    const nextItem =
      below?.kind === "prose" && !mentioned && !MAY_HOLD_REQUEST.test(below.text)
        ? [proseOf(below)]
        : [];
    const answered =
      inlineBody([...rest, ...nextItem], true) ??
      promisedStatus(rest) ??
      (!next &&
        blockFollows(parts.slice(at + 1, at + 3), rest[0]?.text ?? "", mentioned, isResponse));
    return answered ? [{ request: { ...request, generation: 3 }, before, after, mentioned }] : [];
  });
}

function proseOf({ text, line }: Paragraph): Prose {
  return { text: withoutTags(text), markdown: text, line, heading: false, aside: false };
}

function candidatesIn(
  text: string,
  line: number,
  shell: ShellState,
): (Span & { request: WrittenRequest })[] {
  const lineOf = (offset: number): number => line + lineAt(text, offset) - 1;
  const spans = codeSpans(text);
  const commands = spans.flatMap((span) => {
    const isCommand = /^(\$ )?(curl|https?|xh) .*[/:]/s.test(span.text);
    const [request] = isCommand
      ? readCommands([span.text.replaceAll("\n", " ")], lineOf(span.start), shell)
      : [];
    return request?.kind === "request" ? [{ ...span, request }] : [];
  });
  const links: typeof commands = [];
  for (const { 0: written, index: start } of text.matchAll(LOCAL_URL)) {
    const url = written.replace(/[.,:;!*_]+$/, "");
    const code = spans.find((span) => span.start <= start && start < span.end);
    if (code && code.text.replace(/^GET /, "") !== url) continue;
    const end =
      code?.end ?? start + url.length + (/^[>)]/.test(text.slice(start + url.length)) ? 1 : 0);
    // A link often has its address as its text too.
    if (links.at(-1)?.text === url) Object.assign(links.at(-1) as Span, { end });
    else
      links.push({
        text: url,
        start: code?.start ?? start,
        end,
        request: linkTo(url, lineOf(start)),
      });
  }
  return [...commands, ...links].sort((a, b) => a.start - b.start);
}

/** A browser shows a body and no status, as a command does. */
function linkTo(url: string, line: number): WrittenRequest {
  const request = { method: "GET", target: url.replaceAll("&amp;", "&"), headers: [], body: "" };
  const browser = { redirects: { becomesGet: () => true }, cookies: {} };
  return { ...request, ...browser, kind: "request", line, notation: "link", form: "command" };
}

/** Whether the next block is an answer. One paragraph, such as "You will see:", may come between. */
function blockFollows(
  [next, further]: readonly Part[],
  rest: string,
  mentioned: boolean,
  isResponse: (part: Part | undefined) => boolean,
): boolean {
  const [block, words] = next?.kind === "prose" ? [further, withoutTags(next.text)] : [next, rest];
  if (block?.kind !== "block" || (next?.kind === "prose" && /curl |:\/\//.test(words)))
    return false;
  if (isResponse(block)) return true;
  const fragment = readFragment(block);
  if (!fragment || /^\s*(\$ |curl |https? |[A-Z]+ \S*\/)/m.test(fragment.text)) return false;
  const { role, captionOnly } = labelOf(block, [words], []);
  const isJson = fragment.kind === "json";
  if (role) return role === "response" && (isJson || !mentioned);
  return !mentioned && block === next && captionOnly && (isJson || words === ":");
}
