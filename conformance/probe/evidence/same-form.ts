import { phrasesOf, shareIn } from "./phrases.ts";
import { SAYS_NO } from "./refusal.ts";

// A handler that runs for a stranger has no user, so it writes the same form with other values.

/** Keys that a refusal has as much right to as the handler. */
const ENVELOPE =
  /^(code|status(_?code)?|success|ok|errors?|message|msg|detail|data|result|meta|path|.*time.*|.*(request|trace)_?id)$/i;
/** A guard's own words are short, so the handler's output starts early. */
const LONGEST_PREAMBLE = 1000;

/** Whether `refusal` ends in output of the form of `secret`, or is wholly of that form. */
export function holdsForm(refusal: string, secret: string): "certain" | "possible" | undefined {
  const model = parse(secret);
  if (typeof model !== "object" || model === null) {
    return endsInText(refusal, secret) ? "certain" : undefined;
  }
  const whole = parse(refusal);
  if (whole === undefined) return endsInJson(refusal, model) ? "certain" : undefined;
  const filled = Object.entries(whole ?? {}).some(
    ([key, value]) => !ENVELOPE.test(key) && value && Object.keys(value).length > 0,
  );
  const sameKeys = keysOf(model).length > 1 && String(keysOf(whole)) === String(keysOf(model));
  return sameKeys && filled && !SAYS_NO.test(refusal) ? "possible" : undefined;
}

/** The guard's words and then a JSON value of their own, which no one writer produces. */
function endsInJson(refusal: string, model: object): boolean {
  // Go writes an empty list as null.
  if (/[\n}]null$/.test(refusal)) return true;
  const starts = refusal.slice(0, LONGEST_PREAMBLE).matchAll(/(?<=\S\r?\n*)[[{]/g);
  return [...starts].some(({ index }) => {
    const tail = parse(refusal.slice(index));
    if (tail === undefined || Array.isArray(tail) !== Array.isArray(model)) return false;
    const keys = keysOf(tail);
    return keys.length === 0 || keys.some((key) => keysOf(model).includes(key));
  });
}

/** The guard's words, and then something that starts as the secret does and goes on much like it. */
function endsInText(refusal: string, secret: string): boolean {
  const opening = /^\W*[\p{L}\p{N}]+/u.exec(secret)?.[0];
  const at = opening ? refusal.indexOf(opening) : -1;
  // Inside a page or a JSON value, it is the layout or the message that is shared.
  if (at < 1 || refusal[at - 1] === " " || parse(refusal) !== undefined) return false;
  if (refusal.startsWith("<") && !/<\/\w+>\s*$/.test(refusal.slice(0, at))) return false;
  const tail = refusal.slice(at);
  if (tail.includes("</html>") && !secret.includes("</html>")) return false;
  if (SAYS_NO.test(tail) && !SAYS_NO.test(secret)) return false;
  const [written, known] = [phrasesOf(tail, ""), phrasesOf(secret, "")];
  return written.size > 2 && shareIn(known, [...written]) >= 0.5;
}

function keysOf(value: unknown): string[] {
  const record: unknown = Array.isArray(value) ? value[0] : value;
  return typeof record === "object" && record !== null ? Object.keys(record).sort() : [];
}

export function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
