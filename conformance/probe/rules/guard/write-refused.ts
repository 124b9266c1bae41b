import { CheckFailed } from "../../../model/check.ts";
import type { ProbeResponse } from "../../client/client.ts";
import { describeStatus, isRedirect, onlyNormalises } from "../../client/responses.ts";
import { CheckSkipped, phrase, theRoute } from "../../client/verdicts.ts";
import type { RouteContext } from "../../context/app.ts";
import { type Rule, requireSendable } from "../../context/rule.ts";
import { isLikeReadRefusal } from "../../context/write-refusal.ts";
import { OPEN_WRITE, writeTrial } from "../../context/write-trial.ts";
import { contentOf } from "../../evidence/read-content.ts";
import { accessByContent, accessUncompared, isAlike } from "../../evidence/refusal.ts";
import { mayBeRefusal } from "../../evidence/same-form.ts";
import { isNode } from "../../openapi/nodes.ts";
import { isWrite, NEEDS_ALLOW_WRITES } from "../../routes/route.ts";

export default {
  id: "guard/write-refused",
  level: "MUST",
  sentence: "A write without credentials is refused.",
  fix: "Put the guard in front of this route's handler, for every method.",
  page: "/conformance/probe/#check-that-a-refused-write-changes-nothing",
  scope: "route",
  phase: "writes",
  when: {
    needs: "A guarded write, `--allow-writes`",
    holds: ({ route }) => route.guarded && isWrite(route),
  },
  async check(context) {
    const { client, route, evidence, options } = context;
    requireSendable(route);
    if (!options.allowWrites) throw new CheckSkipped(NEEDS_ALLOW_WRITES);
    const { write, response, before, change, doubt } = await writeTrial(context);
    if (response instanceof CheckFailed) throw response;
    if (doubt) throw doubt;
    const facts = phrase`Without credentials ${theRoute(route.path, route.method)} answers ${describeStatus(response)}`;
    const { status } = response;
    const changed = typeof change === "string";
    if (status === 401 || status === 403) return `${facts.text}.`;
    if (status >= 500)
      throw client.failure(
        write,
        phrase`${facts}, so something breaks where the guard should refuse.`,
      );
    if (onlyNormalises(response, client.target.prefix) && !changed) {
      throw new CheckSkipped(phrase`${facts}, which may not be the guard's doing.`);
    }
    const likeRead = await isLikeReadRefusal(context, response, before);
    if (status >= 400) {
      // An unguarded route answers 4xx too, if the body or the id does not suit it.
      if (likeRead && !changed) return `${facts.text}, as a read without them does.`;
      throw new CheckSkipped(
        phrase`${facts}, so it may have been turned down before any guard saw it. Give it a real id with --var, or an example body in a document for --openapi.`,
      );
    }
    if (isRedirect(response)) {
      if (likeRead || (await evidence.leadsToSignIn(response))) return `${facts.text}.`;
      // A form's handler redirects too, once it has done its work.
      if (!changed) throw new CheckSkipped(phrase`${facts}, which its handler might do too.`);
    } else if (
      status === 200 &&
      !changed &&
      (likeRead || (await showsNoWork(context, response, before, change === undefined)))
    ) {
      const { formFor } = await import("../../context/form.ts");
      if (formFor(context, response) && !(await contentOf(response)).asksPassword)
        throw new CheckSkipped(
          phrase`${facts} with the form again, which its handler does too if the values do not suit it.`,
        );
      const words = phrase`${facts}, with no sign that its handler ran. A client cannot tell from the status that it was refused.`;
      throw client.warning(write, words, { hint: "Answer 401 or 403." });
    }
    throw client.failure(write, phrase`${facts}, which is no refusal.`, { cause: OPEN_WRITE });
  },
} satisfies Rule;

/** Whether a 200 neither reports success nor shows the resource, and has some mark of a refusal. */
async function showsNoWork(
  { evidence, path }: RouteContext,
  response: ProbeResponse,
  resource: ProbeResponse | undefined,
  isUnchanged: boolean,
): Promise<boolean> {
  const content = await contentOf(response);
  if (mayBeRefusal(content)) return true;
  if (isNode(content.json) && (content.json.ok === true || content.json.success === true))
    return false;
  if (!resource || !isUnchanged) return (await accessUncompared(response)) !== "open";
  // A public page may be shown again with a notice, which is no sign of the write's handler.
  const ask = (each: string): Promise<ProbeResponse | undefined> =>
    evidence.compare(evidence.request("missing", each, "GET"));
  const pages =
    content.format === "json" ? [] : [await ask(resource.request.path), await ask(path)];
  if (pages[0] && isAlike([resource], pages[0])) return true;
  return (
    (await accessByContent(
      response,
      [resource],
      pages.filter((page) => page !== undefined),
    )) !== "open"
  );
}
