import type { ProbeClient, ProbeResponse } from "../../client/client.ts";
import { describeStatus, unlessLimited } from "../../client/responses.ts";
import { CheckSkipped, phrase } from "../../client/verdicts.ts";
import { guardedRead, type Rule, requireSendable } from "../../context/rule.ts";
import type { Evidence } from "../../evidence/evidence.ts";
import { isWrite, type Route, withRouteHeaders } from "../../routes/route.ts";

export default {
  id: "routes/no-server-error",
  level: "MUST",
  sentence: "The route answers without a server error.",
  fix: "Repeat the request, and read the server's log. A bad parameter should get a 4xx.",
  page: "/conformance/probe/#check-the-whole-app",
  scope: "route",
  phase: "signed-in",
  when: {
    needs: "`--openapi`",
    holds: (context) =>
      !context.route.guarded || (context.route.documented && guardedRead.holds(context)),
  },
  async check({ client, route, evidence }) {
    const responses = await (route.guarded ? sendGuarded(evidence) : sendOpen(client, route));
    const broken = responses.map(unlessLimited).find(({ status }) => status >= 500);
    const response = broken ?? (responses[0] as ProbeResponse);
    const facts = phrase`${evidence.name} answers ${describeStatus(response)}`;
    if (broken) throw client.failure(response.request, phrase`${facts}.`);
    if (response.status < 400) return `${facts.text}.`;
    throw new CheckSkipped(
      phrase`${facts}, so its handler may not have run. If a parameter is at fault, give it with --var.`,
    );
  },
} satisfies Rule;

async function sendOpen(client: ProbeClient, route: Route): Promise<ProbeResponse[]> {
  if (isWrite(route))
    throw new CheckSkipped("The document leaves this write open, so it is never sent.");
  requireSendable(route);
  if (route.endsLogin) throw new CheckSkipped("It may end the run's session, so it is not sent.");
  const headers = withRouteHeaders(route.headers, client.target.headers);
  return [await client.send({ method: route.method, path: route.path, headers })];
}

async function sendGuarded(evidence: Evidence): Promise<ProbeResponse[]> {
  const { madeUp } = evidence.route;
  if (madeUp) {
    const cause =
      "A parameter has no example, so it was made up and sent only without credentials.";
    throw new CheckSkipped(`${cause} Add ${madeUp.join(" ")}.`, cause);
  }
  const responses = await evidence.right();
  const { status } = unlessLimited(responses[0]);
  if (status < 400 || status >= 500) return responses;
  if (evidence.credentials.names.length > 0) throw evidence.unreached(responses[0]);
  throw new CheckSkipped(
    evidence.route.endsLogin
      ? "It may end the run's session, so it is asked only without credentials."
      : "Its handler does not run without credentials.",
  );
}
