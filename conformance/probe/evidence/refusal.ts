import { bodyText } from "../../model/exchange.ts";
import type { ProbeResponse } from "../client/client.ts";
import {
  isRedirect,
  isRefusal,
  isSuccess,
  onlyNormalises,
  sameDestination,
} from "../client/responses.ts";
import { distinctive, phrasesIn, shareIn, withoutNumbers } from "./phrases.ts";

/**
 * What a request without the right credentials got. `unusual` is a refusal with another status than a client
 * expects, and `denied-with-200` is a success whose body says no. `unclear` is what anyone would get.
 */
export type Access = "refused" | "unusual" | "denied-with-200" | "broken" | "open" | "unclear";

export const SIGN_IN = /log.?(in|on|out)|sign.?in|auth/i;
/** How refusals are worded. */
export const SAYS_NO =
  /unauth|forbid|denied|invalid|expired|required|missing|\b(not|no|must|please)\b|\b(log|sign).?in\b/i;

const MENTIONS_CREDENTIALS =
  /auth|forbid|denied|token|credential|log(ged)?.?in|sign(ed)?.?in|api.?key|\b40[13]\b/i;
const LONGEST_DENIAL = 300;
const PASSWORD_FIELD = /\stype\s*=\s*["']?password/i;
const LEADS_ON = /\saction\s*=\s*["']?([^"'\s>]*)|\burl=([^"'\s>]*)/i;

/** `right` are the answers to the right credentials, and `works` says whether those got in. */
export function accessOf(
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
  if (!isSuccess(response)) {
    if (response.status >= 500 && right.length > 0 && right.every(({ status }) => status < 500))
      return "broken";
    if (!works) return "unclear";
    return response.status >= 400 && response.status < 500 ? "unusual" : "broken";
  }
  const form = isSignInPage(response);
  if (!form && !saysNo(response)) return "open";
  if (isAlike(right, response)) return works ? "open" : "unclear";
  return form ? "unusual" : "denied-with-200";
}

/** A page that asks for a password, or whose form or refresh leads to where one is asked for. */
export function isSignInPage(response: ProbeResponse): boolean {
  const tags = bodyText(response).match(/<(input|form|meta)\s[^<>]*/gi) ?? [];
  return tags.some((tag) => {
    if (/^<input/i.test(tag)) return PASSWORD_FIELD.test(tag) && !/\bnew-password\b/.test(tag);
    const [, action, url] = LEADS_ON.exec(tag) ?? [];
    return /log.?(in|on)|sign.?in|oauth|sso/i.test(action ?? url ?? "");
  });
}

function saysNo(response: ProbeResponse): boolean {
  const text = bodyText(response);
  return text.length <= LONGEST_DENIAL && SAYS_NO.test(text) && MENTIONS_CREDENTIALS.test(text);
}

/** Whether `answer` has the status of the `samples`, and everything that they all say. */
export function isAlike(samples: ProbeResponse[], response: ProbeResponse): boolean {
  if (samples[0]?.status !== response.status) return false;
  const constant = [...withoutNumbers(distinctive(samples.map(phrasesIn), []))];
  return shareIn(withoutNumbers(phrasesIn(response)), constant) === 1;
}
