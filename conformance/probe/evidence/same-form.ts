import type { Content, Piece } from "./content.ts";
import { countWords, isIn, type Secret, termsOf, wordsIn } from "./secrets.ts";

// A handler that runs without a user writes its usual form with other values. Each function here
// gives true for that, false for another form, and undefined where the two cannot be told apart.

/** Keys that a refusal uses as much as a handler does. They can leave a check undecided, never pass it. */
const ENVELOPE =
  /^(code|status(_?code)?|success|ok|errors?|message|msg|detail|data|result|meta|path|.*time.*|.*(request|trace)_?id)$/i;

type Container = Record<string, unknown>;

/** `secrets` are those of `model`, the protected answer. */
export function hasForm(content: Content, model: Content, secrets: Secret[]): boolean | undefined {
  if (content.format !== model.format || content.text === "") return false;
  if (model.format === "json") return hasJsonForm(content.json, model.json);
  if (model.format === "text") return fillsTemplate(content.text, model.text);
  if (content.asksPassword && !model.asksPassword) return false;

  const mainText = ({ pieces }: Content): Piece[] => pieces.filter(({ role }) => role !== "layout");
  const known = new Set(model.pieces.map(({ text }) => text));
  const added = mainText(content).filter(({ text }) => !known.has(text));
  const places = new Set(model.pieces.map(({ place }) => place));
  const records = new Set(
    secrets.filter(({ role }) => role === "record").map(({ place }) => place),
  );
  const inPlace = added.every(({ place }) => places.has(place));
  if (inPlace && added.some(({ place }) => records.has(place))) return true;
  // A link or a button that the protected page lacks is the visitor's way to sign in.
  if (content.actions.some((action) => !model.actions.includes(action))) return false;

  // One notice can stand where the data does. Two different fields, each with other data, are the form.
  const isField = ({ role, place }: Piece): boolean =>
    role === "text" && (model.text.startsWith("<?xml") || /\.[^>]*$/.test(place));
  const fields = new Set(secrets.filter(isField).map(({ place }) => place));
  if (
    inPlace &&
    new Set(added.map(({ place }) => place).filter((place) => fields.has(place))).size > 1
  )
    return true;

  const own = secrets.filter(({ role }) => role !== "layout");
  const kept = own.filter((secret) => isIn(termsOf(content), secret));
  if (added.length === 0) return kept.length > 1 || (kept.length === 1 && undefined);
  const templates = mainText(model).filter(({ text }) => !content.text.includes(text));
  const fills = ({ text, place }: Piece): boolean | undefined =>
    templates.some((template) => template.place === place && fillsTemplate(text, template.text));
  if (added.slice(0, 20).every(fills) || (inPlace && kept.length > 1 && added.length > 1))
    return true;
  return kept.length > 1 ? undefined : false;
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
  if (!isContainer(value) || !isContainer(model) || Array.isArray(value) !== Array.isArray(model))
    return false;
  if (Array.isArray(value) || isFilled(value, model)) return true;
  const keys = Object.keys(value);
  if (keys.length === 0 || keys.some((key) => !(key in model))) return false;

  const lists = Object.keys(model).filter((key) => isContainer(model[key]));
  if (lists.length > 0 && !lists.some((key) => isContainer(value[key]))) return false;
  const changed = keys.filter((key) => !isContainer(model[key]) && value[key] !== model[key]);
  if (changed.length === 0) return true;
  if (keys.every((key) => ENVELOPE.test(key)))
    return changed.some((key) => isErrorFlag(value[key])) ? false : undefined;
  // A flag that has turned, or a message where there was none, is how an envelope says no.
  const saysNo = (key: string): boolean =>
    isErrorFlag(value[key]) ||
    (!model[key] && Boolean(value[key])) ||
    (lists.length > 0 && typeof value[key] === "number" && value[key] !== 0);
  return changed.some(saysNo) ? undefined : true;
}

/** Whether some list or object of `model` is there in `value` too, with data of the same kind. */
function isFilled(value: Container, model: Container): boolean {
  return Object.keys(model).some((key) => {
    const [own, usual] = [value[key], model[key]];
    if (/^meta/i.test(key) || !isContainer(own) || !isContainer(usual)) return false;
    return (
      Object.keys(own).length > 0 &&
      Object.keys(own).every((inner) => Array.isArray(usual) || inner in usual) &&
      Object.values(own).some((item) => item !== null) &&
      Object.keys(usual).length > 0
    );
  });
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
