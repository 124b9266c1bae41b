import type { ProbeResponse } from "../client/client.ts";
import { isRedirect } from "../client/responses.ts";
import { type Content, type Piece, parseJson } from "./content.ts";
import { contentOf } from "./read-content.ts";
import { fillsTemplate } from "./same-form.ts";
import { isIn, type Secret, secretsOf, termsIn, termsOf, weightOf, wordsIn } from "./secrets.ts";

/** Fewer words than this can meet by chance, as "logged in" does in "not logged in". */
const ENOUGH_WORDS = 3;
/** A guard's own words are short, so output that follows them starts early. */
const LONGEST_PREAMBLE = 1000;

/** Below `certain`, a guard or other middleware could have written the same. */
export type Weight = "certain" | "possible" | "faint";

/**
 * Whether `response` holds what the `right` answers hold and the `controls` lack, in any markup.
 */
export async function holdsBody(
  response: ProbeResponse,
  right: ProbeResponse[],
  controls: ProbeResponse[],
): Promise<Weight | undefined> {
  const [first] = right;
  // The body of a redirect is the framework's, and much the same for the guard's redirect.
  if (!first || isRedirect(first) || response.body.length === 0) return undefined;
  const content = await contentOf(response);
  const samples = await Promise.all(right.map(contentOf));
  const others = await Promise.all(controls.map(contentOf));
  const model = samples[0] as Content;
  const secrets = secretsOf(samples, others, first.request.path);
  const isPublic = others.some(({ text }) => text.includes(model.text));
  if (!isPublic && endsInOutput(content.text, model)) return "certain";
  return weigh(secrets, content, model);
}

function weigh(secrets: Secret[], content: Content, model: Content): Weight | undefined {
  // A handler that writes after the guard starts its first word right at the guard's last.
  const [opening] = wordsIn(model.text);
  const joined = model.format === "text" && opening && weightOf(secrets) >= ENOUGH_WORDS;
  const terms = joined
    ? new Set([...termsOf(content), ...termsIn([content.text.replaceAll(opening, " $&")])])
    : termsOf(content);
  const visible = content.pieces.filter(({ inScript }) => !inScript);
  const seen = termsIn(visible.map(({ text }) => text));

  const data = secrets.filter(({ role }) => role === "record" || role === "text");
  const all = data.length > 0 ? data : secrets.filter(({ role }) => role === "label");
  const found = all.filter((secret) => isIn(terms, secret));
  if (found.length === 0) return undefined;
  const share = weightOf(found) / weightOf(all);
  const isEnough = (some: Secret[]): boolean => weightOf(some) >= ENOUGH_WORDS;
  // A page has reasons to show a visitor its heading or introduction, but none to hide them in a
  // script.
  const unseen = found.filter((secret) => !secret.inScript && !isIn(seen, secret));
  if (data.length === 0) return share === 1 && isEnough(unseen) ? "certain" : undefined;
  if (isEnough(found.filter(({ role }) => role === "record"))) return "certain";
  if (isEnough(unseen) && (model.format !== "markup" || isDataNotLayout(unseen, all, model)))
    return "certain";

  const keyOf = ({ place, text }: Piece): string =>
    model.format === "json" ? `${place} ${text}` : text;
  const own = new Set(content.pieces.flatMap((piece) => [piece.text, keyOf(piece)]));
  const standsAlone = ({ text }: Secret): boolean => own.has(text);
  if (share === 1) return isEnough(found) || found.every(standsAlone) ? "certain" : "faint";
  if (!isEnough(found)) return undefined;
  if (model.format === "markup") return share >= 0.5 ? "possible" : "faint";
  // The same value in the same place may belong to an envelope or an introduction that both have.
  if (isEnough(found.filter((secret) => !own.has(keyOf(secret))))) return "certain";
  return model.format === "json" || share >= 0.5 ? "possible" : "faint";
}

/**
 * A framework may send both a page and its layout as data in a script, and a refusal may hold
 * either. It is the page if no other data is held back, or if it looks more like data than the rest
 * does.
 */
function isDataNotLayout(found: Secret[], all: Secret[], page: Content): boolean {
  const inScripts = termsIn(page.hidden);
  const isFound = new Set(found);
  const withheld = all.filter((secret) => !isFound.has(secret));
  const ratio = weightOf(found) / weightOf(withheld);
  if (looksLikeData(withheld)) return looksLikeData(found) && ratio >= 1;
  return looksLikeData(found) || (ratio >= 0.5 && !withheld.some((each) => isIn(inScripts, each)));
}

/** Data has long numbers or addresses in it, or repeats one element. */
function looksLikeData(secrets: Secret[]): boolean {
  const repeats = new Set(secrets.map(({ place }) => place)).size < secrets.length;
  return repeats || secrets.some(({ text }) => /\d{5}|\w@\w/.test(text));
}

/** Whether `text` is the handler's output, perhaps after a guard's words and with other values. */
function endsInOutput(text: string, model: Content): boolean {
  if (wordsIn(model.text).length > 0 && text.endsWith(model.text)) {
    const before = text.slice(0, -model.text.length);
    const isOneWord = model.format === "text" && wordsIn(model.text).length === 1;
    if ((isOneWord ? /(^|[.!}\n])$/ : /(^|[^ ])$/).test(before)) return true;
  }
  if (text.startsWith("<") || parseJson(text) !== undefined) return false;
  if (model.format === "json") return endsInJson(text, model.json);
  const at = text.indexOf(/^\W*[\p{L}\p{N}]+/u.exec(model.text)?.[0] ?? "");
  return (
    model.format === "text" &&
    at > 0 &&
    text[at - 1] !== " " &&
    fillsTemplate(text.slice(at), model.text) === true
  );
}

/** The guard's words and then a JSON value of their own, which no one writer produces. */
function endsInJson(text: string, model: unknown): boolean {
  // Go writes an empty list as null.
  if (/[\n}]null$/.test(text)) return true;
  const keysOf = (value: unknown): string[] =>
    Object.keys((Array.isArray(value) ? value[0] : value) ?? {});
  const starts = text.slice(0, LONGEST_PREAMBLE).matchAll(/(?<=\S\r?\n*)[[{]/g);
  return [...starts].some(({ index }) => {
    const tail = parseJson(text.slice(index));
    if (tail === undefined || Array.isArray(tail) !== Array.isArray(model)) return false;
    const keys = keysOf(tail);
    return keys.length === 0 || keys.some((key) => keysOf(model).includes(key));
  });
}
