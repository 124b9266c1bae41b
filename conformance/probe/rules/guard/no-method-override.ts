import { type Field, withHeaders } from "../../../model/exchange.ts";
import { nameOf, type ProbeRequest } from "../../client/client.ts";
import { withQuery } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import type { RouteContext } from "../../context/app.ts";
import { changeAfter, readResource } from "../../context/resource.ts";
import { allowedWrite, type Rule } from "../../context/rule.ts";
import { sendWrite, writeTrial } from "../../context/write-trial.ts";

const OVERRIDE_HEADERS = ["X-HTTP-Method-Override", "X-HTTP-Method", "X-Method-Override"];

export default {
  id: "guard/no-method-override",
  level: "MUST",
  sentence: "A request that asks to be taken for the write changes nothing without credentials.",
  fix: "Put the method override middleware ahead of the guard, so that the guard sees the method that the router does.",
  page: "/conformance/probe/#close-a-way-round-the-guard",
  scope: "route",
  phase: "writes",
  when: allowedWrite,
  async check(context) {
    const { client, routes, route, evidence } = context;
    const trial = await writeTrial(context);
    if (trial.change instanceof CheckSkipped) throw trial.change;
    if (trial.change) throw new CheckSkipped("The write changes the resource with no override.");
    if (!(await readResource(evidence)))
      throw new CheckSkipped("The resource can no longer be read.");
    // Some middleware overrides only a POST. A POST that is a route of its own has its own checks.
    const hasPost = routes.some(({ method, path }) => method === "POST" && path === route.path);
    const override = OVERRIDE_HEADERS.map((name): Field => [name, route.method]);
    const headers = withHeaders(trial.write.headers ?? [], override);
    const path = withQuery(route.path, `_method=${route.method}`);
    for (const method of hasPost ? ["GET"] : ["GET", "POST"]) {
      const request = { ...trial.write, method, path, headers, synthetic: true };
      const change = await effectOf(context, request);
      if (!change) continue;
      if (method === "POST" && (await effectOf(context, { ...trial.write, method }))) {
        throw new CheckSkipped("A POST to this path changes the resource with no override.");
      }
      const message = `A ${method} without credentials asked to be taken for ${nameOf(route)}, and the resource ${change}.`;
      throw client.failure(request, message, {
        cause: "A method override gets a write past the guard.",
      });
    }
  },
} satisfies Rule;

/** How the request changes the route's resource, if that can be read and it does. */
async function effectOf(context: RouteContext, request: ProbeRequest): Promise<string | undefined> {
  const before = await readResource(context.evidence);
  if (!before) return undefined;
  await sendWrite(context.client, request);
  const change = await changeAfter(context, before, false);
  if (change instanceof CheckSkipped) throw change;
  return change;
}
