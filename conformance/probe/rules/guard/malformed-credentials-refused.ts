import { CheckFailed } from "../../../model/check.ts";
import { NoAnswer } from "../../../send/no-answer.ts";
import { describeStatus } from "../../client/responses.ts";
import { CheckSkipped, phrase } from "../../client/verdicts.ts";
import type { Rule } from "../../context/rule.ts";
import { isWrite, withRouteHeaders } from "../../routes/route.ts";

/**
 * One middleware reads the credentials for all routes, and each failure may count towards a
 * lock-out.
 */
const MOST_ROUTES = 3;

export default {
  id: "guard/malformed-credentials-refused",
  level: "MUST",
  sentence: "A credential of the wrong form, such as Bearer null, is refused.",
  fix: "Treat a credential that cannot be parsed as a wrong one: catch the error, answer 401, and return.",
  page: "/middleware/#end-a-request-early",
  scope: "route",
  phase: "wrong-credentials",
  when: {
    needs: `Credentials, and one of the first ${MOST_ROUTES} guarded routes`,
    holds: ({ guards, evidence }) =>
      guards
        .filter(({ route, credentials }) => !isWrite(route) && credentials.names.length > 0)
        .slice(0, MOST_ROUTES)
        .includes(evidence),
  },
  async check({ client, route, evidence }) {
    evidence.requireMaySendWrong();
    await evidence.samples();
    const usual = await evidence.access(await evidence.wrong());
    if (usual === "open" || usual === "broken") {
      throw new CheckSkipped("Wrong credentials of the right form are not refused either.");
    }
    for (const [kind, value] of [
      ["null", "null"],
      ["empty", ""],
    ] as const) {
      const headers = withRouteHeaders(route.headers, evidence.credentials.replacedBy(value));
      const request = { ...evidence.request("missing"), headers };
      const response = await client.send(request).catch((error: unknown) => {
        if (error instanceof CheckFailed && !(error instanceof NoAnswer)) return undefined;
        throw error;
      });
      if (!response)
        throw client.warning(
          request,
          phrase`With a credential that is ${kind}, ${evidence.name} gives no proper answer.`,
        );
      const access = await evidence.access(response);
      const facts = phrase`With a credential that is ${kind}, ${evidence.name} answers ${describeStatus(response)}`;
      if (access === "open")
        throw client.failure(response.request, phrase`${facts}, so the route is open.`);
      if (access === "broken")
        throw client.warning(
          response.request,
          phrase`${facts}, so the guard breaks where it should refuse.`,
        );
      if (access === "ambiguous")
        throw new CheckSkipped(phrase`${facts}, which may not be a refusal.`);
    }
  },
} satisfies Rule;
