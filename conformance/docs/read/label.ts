import type { Block } from "../../text/markdown.ts";
import * as words from "./vocabulary.ts";

/** What the words around a block say it is. */
export interface Label {
  /** The nearest heading, the paragraph above and the title of the fence. */
  text: string;
  /** `other` is a configuration file, a schema or the sketch of one member. */
  role: "response" | "request" | "other" | undefined;
  status: string | undefined;
  /** It shows what happens only in some case. */
  conditional: boolean;
  /** It is a part of a stream. */
  streamed: boolean;
  /** No sentence stands above it: at most a caption, such as a tab's title. */
  captionOnly: boolean;
  /** Nothing stands above it, not even a caption. */
  bare: boolean;
}

const MEMBER =
  /`(\w+)` (?:member|field|section|property|key|object|element|array|attribute|list|part)\b|\b(?:member|field|section|property|key|attribute) `(\w+)`/i;
const NEW_STATE = /\bnow (looks?|reads?|contains?|holds?)\b/i;
const ONE_ITEM = /\b(each|every) (\w+ ){0,5}(is|has|looks|contains)\b[^.]*$/i;

const STREAM = /(?<!\b(no|not|non|without)[ -])\bstream(s|ed|ing)?\b(?!`)/i;

/** `prose` is the paragraphs above the block, and `headings` those above them, nearest first. */
export function labelOf(block: Block, prose: string[], headings: string[]): Label {
  const title = block.info.replace(/^[\w+-]*/, "").replace(/\{[\d, -]*\}/, "");
  const near = (prose[0] ?? "").slice(-300);
  const captionOnly = near.split(/\s+/).length <= 4 && !/[\u3040-\ud7ff]{12}/.test(near);
  const captions = [title, captionOnly ? near : ""];
  const sentence = captionOnly ? "" : near;
  const parts = headings.filter((heading) => words.isSubsectionTitle(heading));
  const statusIn = (text: string): string =>
    successesFirst(words.statusesIn(text)).join("|") || (words.FAILURE.test(text) ? "4xx|5xx" : "");
  // "It gives 404 if there is none. On success it gives:" does not show a 404.
  const closing = sentence.split(/(?<=\.)\s+/).at(-1) ?? "";
  const turns = words.CONDITION.test(closing) || /success|normally/i.test(closing);
  const status = [...captions, ...headings, turns ? closing : sentence].map(statusIn).find(Boolean);

  const inSentence = roleOf(sentence);
  const above = headings.map((text) => (parts.includes(text) ? captionRole(text) : roleOf(text)));
  const answers = inSentence === "response" || above.includes("response") || !!status;
  const role = isOther(block, `${title} ${near}`, answers)
    ? "other"
    : (captions.map(captionRole).find(Boolean) ??
      (answers ? "response" : (inSentence ?? above.find(Boolean))));
  const text = `${headings[0] ?? ""} ${near} ${title}`.trim();
  const conditional = words.CONDITION.test(near) || [near, ...headings].some(namesFailure);
  const streamed = STREAM.test(`${text} ${prose[1]?.slice(-300)}`);
  return { text, role, status, conditional, streamed, captionOnly, bare: near === "" };
}

/** In "It gives 200, or 404 for an unknown id:" the block shows the 200, and a 404 is no pass. */
function successesFirst(statuses: string[]): string[] {
  const successes = statuses.filter((status) => status < "400");
  return successes.length > 0 ? successes : statuses;
}

function namesFailure(text: string): boolean {
  return words.FAILURE.test(text);
}

/** The later word decides, as in "Send this and it returns:" or "To get a result, send:". */
export function roleOf(text: string): "response" | "request" | undefined {
  if (text === "") return undefined;
  const lastIndex = (pattern: RegExp): number => [...text.matchAll(pattern)].at(-1)?.index ?? -1;
  const [response, request] = [lastIndex(words.RESPONSE), lastIndex(words.REQUEST)];
  if (response === request) return undefined;
  return response > request || /\brespon\w+ (to|for|of)\b/i.test(text) ? "response" : "request";
}

function captionRole(text: string): Label["role"] {
  if (/\bschema\b/i.test(text)) return "other";
  const role = roleOf(text);
  if (!words.REQUEST_CAPTION.test(text)) return role;
  // "Successful request" may head either half.
  return /success/i.test(text) ? undefined : (role ?? "request");
}

function isOther({ text: body }: Block, text: string, answers: boolean): boolean {
  if (text === " ") return false;
  const [, member, named] = MEMBER.exec(text) ?? [];
  const sketch = /\b(format|form|shape|structure|la(id|yout)|looks?|like|contains?|holds?)\b/i;
  const key = member ?? named;
  if (key && sketch.test(text) && !body.includes(`"${key}"`)) return true;
  if (ONE_ITEM.test(text) && /^\s*\{/.test(body) && !/stream|\bline\b/i.test(text)) return true;
  if (/\bschema\b[^.]*$/i.test(text) || words.TO_WRITE.test(text)) return true;
  const stored = words.STORED.test(text) || words.FILE_NAME.test(text) || NEW_STATE.test(text);
  return stored && !answers && !roleOf(text);
}
