import { type Content, jsonPieces, type Piece } from "./content.ts";
import { countWords, isIn, type Secret, termsOf, wordsIn } from "./secrets.ts";

// A handler that runs without a user writes its usual form with other values. Each function here
// gives true for that, false for another form, and undefined where the two cannot be told apart.

/**
 * Keys that a refusal uses as much as a handler does. They can leave a check undecided, never pass
 * it.
 */
const ENVELOPE =
  /^(code|status(_?code)?|success|ok|errors?|message|msg|detail|data|result|meta|path|.*time.*|.*(request|trace)_?id)$/i;

type Container = Record<string, unknown>;

/** Only the first new pieces of a page are compared with all of the protected page's. */
const MOST_COMPARED = 20;

/** `secrets` are what `model`, the protected answer, holds and the `controls` lack. */
export function hasForm(
  content: Content,
  model: Content,
  secrets: Secret[],
  controls: Content[],
): boolean | undefined {
  if (content.format !== model.format || content.text === "") return false;
  if (model.format === "json") return hasJsonForm(content.json, model.json);
  if (model.format === "text") return fillsTemplate(content.text, model.text);
  if (content.asksPassword && !model.asksPassword) return false;

  const added = piecesOnlyIn(content, model).slice(0, MOST_COMPARED);
  const places = new Set(model.pieces.map(({ place }) => place));
  const isInPlace = added.every(({ place }) => places.has(place));
  const records = secrets.filter(({ role }) => role === "record");
  // A table that public pages have too only lays the page out.
  const common = new Set(controls.flatMap(({ lists }) => lists));
  const hasSameList =
    [...new Set(content.lists)].some(
      (list) => !common.has(list) && records.some(({ place }) => place.startsWith(`${list}>`)),
    ) ||
    added.some(({ place, inScript }) => inScript && records.some((each) => each.place === place));
  if (hasSameList && isInPlace) return true;
  // A link or a button that the protected page lacks is the visitor's way to sign in.
  const actions = new Set(model.actions);
  if (content.actions.some((action) => !actions.has(action))) return false;
  if (hasSameList || (isInPlace && fieldsFilled(added, secrets, model) > 1)) return true;

  const kept = secrets.filter(
    (secret) => secret.role !== "layout" && isIn(termsOf(content), secret),
  );
  if (added.length === 0 && kept.length < 2) return kept.length === 0 ? false : undefined;
  const replaced = piecesOnlyIn(model, content);
  const fills = ({ text, place }: Piece): boolean =>
    replaced.some((each) => each.place === place && fillsTemplate(text, each.text));
  if (added.every(fills)) return true;
  return kept.length > 1 ? undefined : false;
}

function piecesOnlyIn(one: Content, other: Content): Piece[] {
  const known = new Set(other.pieces.map(({ text }) => text));
  return one.pieces.filter(({ role, text }) => role !== "layout" && !known.has(text));
}

/** How many named elements hold other data. One proves nothing, since a notice may stand there. */
function fieldsFilled(added: Piece[], secrets: Secret[], model: Content): number {
  const isNamed = (place: string): boolean =>
    model.text.startsWith("<?xml") || /\.[^>]*$/.test(place);
  const fields = new Set(secrets.filter(({ role }) => role === "text").map(({ place }) => place));
  return new Set(
    added.map(({ place }) => place).filter((each) => fields.has(each) && isNamed(each)),
  ).size;
}

/** Whether `text` is `model` with some words replaced, as "Hello guest, you have 0 letters" is. */
export function fillsTemplate(text: string, model: string): boolean | undefined {
  const [words = [], usual = []] = [text, model].map((each) => [
    ...new Set(wordsIn(each.replace(/\d+/g, "0"))),
  ]);
  const known = new Set(usual);
  const kept = words.filter((word) => known.has(word));
  if (kept.length === 0 || countWords(kept) < countWords(usual) / 2) return false;
  return kept.length > 1 && words.length <= usual.length && words[0] === usual[0]
    ? true
    : undefined;
}

function hasJsonForm(value: unknown, model: unknown): boolean | undefined {
  if (!isContainer(value) || !isContainer(model)) return false;
  if (Array.isArray(value) || Array.isArray(model))
    return Array.isArray(value) === Array.isArray(model);
  const holders = dataKeysOf(model);
  if (holders.some((key) => isFilledLike(value[key], model[key] as Container))) return true;
  const keys = Object.keys(value);
  if (keys.length === 0 || keys.some((key) => !(key in model))) return false;
  if (holders.length > 0 && !holders.some((key) => isContainer(value[key]))) return false;

  const changed = keys.filter((key) => !isContainer(model[key]) && value[key] !== model[key]);
  if (changed.length === 0) return true;
  const isEnvelope = keys.every((key) => ENVELOPE.test(key));
  if (changed.some((key) => isErrorFlag(value[key]))) {
    return isEnvelope || keys.length < Object.keys(model).length ? false : undefined;
  }
  // A message where there was none, or another code beside emptied data, is how an envelope says
  // no.
  const saysNo = (key: string): unknown =>
    value[key] && (!model[key] || (holders.length > 0 && typeof value[key] === "number"));
  return isEnvelope || changed.some(saysNo) ? undefined : true;
}

/** The keys of its lists, or else of its largest object. Another may describe the answer itself. */
function dataKeysOf(model: Container): string[] {
  const sizes = Object.entries(model)
    .filter(([, part]) => isContainer(part))
    .map(([key, part]) => ({ key, size: jsonPieces(part).length, isList: Array.isArray(part) }));
  const largest = sizes.reduce((most, { size }) => Math.max(most, size), 0);
  const hasList = sizes.some(({ size, isList }) => isList && size > 0);
  return sizes
    .filter(({ size, isList }) => (hasList ? isList && size > 0 : size === largest))
    .map(({ key }) => key);
}

function isFilledLike(value: unknown, model: Container): boolean {
  if (!isContainer(value) || jsonPieces(value).length === 0 || jsonPieces(model).length === 0)
    return false;
  if (Array.isArray(model)) return Array.isArray(value);
  return Object.entries(value).every(([key, item]) => key in model && item !== 401 && item !== 403);
}

/** Whether a success might be a refusal, judged with no protected answer to compare it with. */
export function mayBeRefusal({ json, asksPassword }: Content): boolean {
  if (!isContainer(json) || Array.isArray(json)) return asksPassword;
  const entries = Object.entries(json).filter(([, value]) => value !== null);
  const reportsError = entries.some(
    ([key, value]) =>
      isErrorFlag(value) !== /^errors?$/i.test(key) &&
      (!isContainer(value) || Object.keys(value).length > 0),
  );
  return reportsError && entries.every(([key]) => ENVELOPE.test(key));
}

function isErrorFlag(value: unknown): boolean {
  return value === false || value === 401 || value === 403;
}

function isContainer(value: unknown): value is Container {
  return typeof value === "object" && value !== null;
}
