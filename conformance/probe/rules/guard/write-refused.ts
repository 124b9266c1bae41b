import { CheckFailed } from "../../../model/check.ts";
import { describeStatus, isRedirect, isSuccess, onlyNormalises } from "../../client/responses.ts";
import { CheckSkipped, phrase, theRoute } from "../../client/verdicts.ts";
import { type Rule, requireSendable } from "../../context/rule.ts";
import { OPEN_WRITE, writeTrial } from "../../context/write-trial.ts";
import { isSignInPage, SIGN_IN } from "../../evidence/refusal.ts";
import { isWrite } from "../../routes/route.ts";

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
    if (!options.allowWrites) throw new CheckSkipped("A write is sent only with --allow-writes.");
    const { write, response, before, change } = await writeTrial(context);
    if (response instanceof CheckFailed) throw response;
    const facts = phrase`Without credentials ${theRoute(route.path, route.method)} answers ${describeStatus(response)}`;
    const changed = typeof change === "string";
    if (onlyNormalises(response, client.target.prefix) && !changed) {
      throw new CheckSkipped(phrase`${facts}, which may not be the guard's doing.`);
    }
    const { status } = response;
    if (status === 401 || status === 403 || (isSuccess(response) && isSignInPage(response)))
      return `${facts.text}.`;
    if (isRedirect(response)) {
      // A form's handler redirects too, once it has done its work.
      if (SIGN_IN.test(describeStatus(response)) || change === undefined) return `${facts.text}.`;
      if (!changed) throw new CheckSkipped(phrase`${facts}, which its handler might do too.`);
    }
    if (status >= 500)
      throw client.failure(
        write,
        phrase`${facts}, so something breaks where the guard should refuse.`,
      );
    if (status < 400)
      throw client.failure(write, phrase`${facts}, which is no refusal.`, { cause: OPEN_WRITE });
    // An unguarded route answers 4xx too, if the body or the id does not suit it.
    const headers = evidence.credentials.forWrites;
    const read =
      before && (await evidence.compare({ ...before.request, headers, unauthenticated: true }));
    if (read?.status === status && !changed) return `${facts.text}, as a read without them does.`;
    throw new CheckSkipped(
      phrase`${facts}, so it may have been turned down before any guard saw it. Give it a real id with --var, or an example body in a document for --openapi.`,
    );
  },
} satisfies Rule;
