import type { CheckFailed } from "../../../model/check.ts";
import {
  describeStatus,
  isRedirect,
  isRefusal,
  isSuccess,
  onlyNormalises,
} from "../../client/responses.ts";
import { type Phrase, phrase } from "../../client/verdicts.ts";
import { type Rule, withCredentials } from "../../context/rule.ts";

export default {
  id: "guard/right-credentials-pass",
  level: "MUST",
  sentence: "The right credentials get past the guard.",
  fix: "Check the value of --header. If it is right, the guard refuses everyone: it must call the next handler for good credentials, and set no refusal afterwards.",
  page: "/middleware/#end-a-request-early",
  scope: "route",
  phase: "signed-in",
  when: withCredentials,
  async check({ client, route, evidence }) {
    const [response] = await evidence.right();
    const got = describeStatus(response);
    if (await evidence.letsIn()) return `The right credentials get ${got}.`;
    if (route.documented) throw evidence.unreached(response);
    const fail = (words: Phrase | string, hint?: string): CheckFailed =>
      client.failure(response.request, words, { hint });
    if (onlyNormalises(response, client.target.prefix)) {
      throw fail(
        phrase`${evidence.name} answers ${got} whatever the credentials, which proves nothing about its guard.`,
        "Give the URL and --guard as the redirect spells them.",
      );
    }
    if (isRedirect(response) || isSuccess(response)) {
      throw fail(
        `The right credentials get ${isRedirect(response) ? got : "a page with a sign-in form"}, just as missing or wrong ones do.`,
        "Either the guard refuses everyone, or it refuses no one and this is the handler's answer. Check the value of --header, or give --guard a path that answers with data.",
      );
    }
    if (isRefusal(response)) throw fail(`The right credentials are refused with ${got}.`);
    throw fail(
      phrase`With the right credentials ${evidence.name} answers ${got}, which proves nothing about its guard.`,
      "Give --guard a path that answers GET with success when the credentials are right.",
    );
  },
} satisfies Rule;
