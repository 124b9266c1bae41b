import { bodyText } from "../../model/exchange.ts";
import type { ProbeResponse } from "../client/client.ts";
import { isRedirect } from "../client/responses.ts";
import { distinctive, isWord, phrasesIn, phrasesOf, shareIn, wordsOf } from "./phrases.ts";
import { holdsForm } from "./same-form.ts";

/** Fewer words than this can meet by chance, as "logged in" does in "not logged in". */
const ENOUGH_WORDS = 3;

/** Below `certain`, a guard or other middleware could have done the same. */
export type Weight = "certain" | "possible" | "faint";

/** Whether `refusal` holds the body of the `right` answers, which the `others` do not. */
export function holdsBody(
  refusal: ProbeResponse,
  right: ProbeResponse[],
  others: ProbeResponse[],
): Weight | undefined {
  const model = right[0] as ProbeResponse;
  // The body of a redirect is the framework's, and much the same for the guard's redirect.
  if (isRedirect(model)) return undefined;
  const verbatim = holdsWords(refusal, right, others);
  if (verbatim === "certain") return verbatim;
  return holdsForm(bodyText(refusal).trim(), bodyText(model).trim()) ?? verbatim;
}

function holdsWords(
  refusal: ProbeResponse,
  right: ProbeResponse[],
  others: ProbeResponse[],
): Weight | undefined {
  const model = right[0] as ProbeResponse;
  const secret = bodyText(model).trim();
  const text = bodyText(refusal).trim();
  const words = wordsOf(secret);
  if (words.length === 0) return undefined;

  const lines = text.split("\n").map((line) => line.trim());
  const isPublic = others.some((other) => bodyText(other).includes(secret));
  if (!isPublic && (text === secret || lines.includes(secret))) return "certain";

  const distinct = distinctive(right.map(phrasesIn), others.map(phrasesIn));
  const count = distinct.filter(isWord).length;
  if (count === 0) return undefined;

  // A handler that writes after the guard starts its first word right at the guard's last.
  const parted = count > 1 ? text.replaceAll(words[0] as string, " $&") : text;
  const shareOf = (part: string): number => shareIn(phrasesOf(part, model.request.path), distinct);
  const share = Math.max(shareOf(text), shareOf(parted));
  if (share < 1) return share >= 0.75 && count >= 2 * ENOUGH_WORDS ? "faint" : undefined;

  const lastLine = lines.at(-1) as string;
  const standsAlone = wordsOf(lastLine).length === words.length && shareOf(lastLine) === 1;
  const before = text.endsWith(secret) ? text.slice(0, -secret.length) : "";
  const appended = (count > 1 ? /\S$/ : /[.!}]$/).test(before);
  return count >= ENOUGH_WORDS || standsAlone || appended ? "certain" : "faint";
}
