import { bodyText, headerValue } from "../../model/exchange.ts";
import type { ProbeResponse } from "../client/client.ts";
import { isRedirect, isRefusal, onlyNormalises, sameDestination } from "../client/responses.ts";
import { CLOSE_FRAME, firstEvent, isEventStream } from "../client/streams.ts";
import { holdsBody } from "./body-leak.ts";
import type { Content } from "./content.ts";
import { distinctive, phrasesIn, shareIn, withoutNumbers, wordCount } from "./phrases.ts";
import { contentOf } from "./read-content.ts";
import { hasForm, mayBeRefusal } from "./same-form.ts";
import { secretsOf } from "./secrets.ts";

/**
 * What a request without the right credentials got.
 * - `refused`: 401, 403 or a redirect.
 * - `unusual`: none of the protected answer, under a status that does not say so, such as 200 or 404.
 * - `ambiguous`: a success that could be a refusal, or the handler's form with no data.
 * - `broken`: a server error.
 * - `open`: the protected answer, or its form with other data.
 * - `unclear`: what the right credentials get too, which is not the handler's answer.
 */
export type Access = "refused" | "unusual" | "ambiguous" | "broken" | "open" | "unclear";

/** `right` are the answers to the right credentials, and `works` says whether those got in. */
export function accessByStatus(
  response: ProbeResponse,
  right: ProbeResponse[],
  works: boolean,
  prefix: string,
): Access {
  if (isRedirect(response)) {
    if (sameDestination(right, response)) return works ? "open" : "unclear";
    return !works && onlyNormalises(response, prefix) ? "unclear" : "refused";
  }
  if (isRefusal(response)) return "refused";
  if (response.status >= 500 && right.length > 0 && right.every(({ status }) => status < 500))
    return "broken";
  if (!works) return "unclear";
  return response.status >= 400 && response.status < 500 ? "unusual" : "broken";
}

/** For a success, where the `right` answers are the handler's and the `controls` are not. */
export async function accessByContent(
  response: ProbeResponse,
  right: ProbeResponse[],
  controls: ProbeResponse[],
): Promise<Access> {
  const first = right[0] as ProbeResponse;
  if (isRedirect(first) || (first.status === 101) !== (response.status === 101)) return "unusual";
  if (isSameFileType(response, first)) return "open";
  if ((await holdsBody(response, right, controls)) === "certain") return "open";
  const samples = await Promise.all(right.map(contentOf));
  const others = await Promise.all(controls.map(contentOf));
  const secrets = secretsOf(samples, others, first.request.path);
  const form = hasForm(await contentOf(response), samples[0] as Content, secrets, others);
  if (form) return "open";
  // Two events of one live stream need have no word in common.
  const eventName = (each: ProbeResponse): string | undefined => firstEvent(bodyText(each))?.name;
  if (isEventStream(response) && isEventStream(first)) {
    const names = new Set([response, first].map(eventName));
    if (names.size === 1 || names.has(undefined)) return "ambiguous";
  }
  return form === undefined ? "ambiguous" : "unusual";
}

/** A message that mentions credentials may be asking for them. That leaves a check undecided. */
const NAMES_CREDENTIALS = /auth(?!or\b)|token|credential|passw/i;

/**
 * For a WebSocket that opens with and without credentials, and may refuse after its handshake.
 * `isGuardedPath` says whether a plain GET of its path needs the credentials.
 */
export async function accessToSocket(
  response: ProbeResponse,
  right: ProbeResponse[],
  isGuardedPath: () => Promise<boolean>,
): Promise<Access> {
  const [message, usual] = [bodyText(response), bodyText(right[0] as ProbeResponse)];
  if (message === CLOSE_FRAME) return usual === CLOSE_FRAME ? "ambiguous" : "unusual";
  if (message === "" && usual === "" && (await isGuardedPath())) return "open";
  if (message === "" || usual === "") return "ambiguous";
  const access = isAlike(right, response) ? "open" : await accessByContent(response, right, []);
  return access === "open" && NAMES_CREDENTIALS.test(message) ? "ambiguous" : access;
}

/** For a success, where there is no protected answer to compare it with. */
export async function accessUncompared(response: ProbeResponse): Promise<Access> {
  const content = await contentOf(response);
  if (content.asksPassword) return "unusual";
  const isPage = content.actions.length > 0;
  return isPage || content.text === "{}" || mayBeRefusal(content) ? "ambiguous" : "open";
}

/** No guard writes its refusal as a PDF, an image or a table with the handler's heading. */
function isSameFileType(one: ProbeResponse, other: ProbeResponse): boolean {
  const [type, otherType] = [one, other].map(({ headers }) => headerValue(headers, "Content-Type"));
  if (!type || type !== otherType || /html|json|xml|plain|event-stream/i.test(type)) return false;
  return Buffer.compare(one.body.subarray(0, 4), other.body.subarray(0, 4)) === 0;
}

/**
 * Whether `response` has the status of the `samples`, says all that they all say, and little else.
 */
export function isAlike(samples: ProbeResponse[], response: ProbeResponse): boolean {
  if (samples[0]?.status !== response.status) return false;
  const [known, phrases] = [samples.map(phrasesIn), withoutNumbers(phrasesIn(response))];
  const constant = distinctive(known, []);
  if (shareIn(phrases, [...withoutNumbers(constant)]) < 1) return false;
  const changing = Math.max(...known.map(wordCount)) - wordCount(constant);
  return wordCount(distinctive([phrases], known.map(withoutNumbers))) <= changing * 2;
}
