import type { ProbeOptions } from "../options/options.ts";
import type { Plan } from "../plan/plan.ts";
import type { Target } from "../send/target.ts";
import { requireAlive } from "../send/wire/liveness.ts";
import { InputError } from "../text/input-error.ts";
import { idOf, toChecks } from "./checks.ts";
import { ProbeClient, UNKNOWN_PATH } from "./client/client.ts";
import { Visits } from "./client/visits.ts";
import { createContexts } from "./context/app.ts";
import { credentialsFrom } from "./evidence/credentials.ts";
import { Discovery } from "./routes/discovery.ts";
import { guardedRoute, mergeRoutes, PLACEHOLDER, type Route } from "./routes/route.ts";
import wrongCredentials from "./rules/guard/wrong-credentials-refused.ts";
import { coverage, furtherFlags } from "./summary.ts";

/** The most requests that a run sends. */
export const REQUEST_LIMITS = { withNoFlags: 20, withFlags: 70, eachRoute: 100 };

const ROUTES_AT_ONCE = 4;

/** Checks for a server that knows nothing of the kit. They share their answers, so they run once. */
export async function planProbe(
  target: Target,
  options: ProbeOptions & { skip?: readonly string[] | undefined } = {},
): Promise<Plan> {
  const { path = "/", openapi, vars = {}, skip = [] } = options;
  const given = [options.guard ?? [], options.private ?? []]
    .flat()
    .map((typed) => guardedRoute(typed, vars));
  if (credentialsFrom(target.headers, options.credential).names.length === 0 && given.length > 0) {
    throw new InputError(
      '--guard needs the credentials that open it, as in --header "Authorization: Bearer YOUR-TOKEN".',
    );
  }
  const firstPaths = [path, UNKNOWN_PATH];
  await requireAlive(target, firstPaths);
  const api =
    openapi === undefined
      ? undefined
      : await (await import("./routes/openapi.ts")).readApi(openapi, target, vars);
  const routes = mergeRoutes(given, api?.routes ?? []);
  const named = api !== undefined || routes.length > 1;

  // One more went to fetch the document, or to ask whether the server hosts the examples.
  const client = new ProbeClient(target, limitFor(options, routes), firstPaths.length + 1);
  const credentials = credentialsFrom(target.headers, options.credential, api?.credentialHeaders);
  const discovery = routes.length === 0 ? new Discovery(client) : undefined;
  const contexts = createContexts(
    {
      client,
      credentials,
      options,
      path,
      routes,
      visits: new Visits(client, path, discovery?.next),
      maySendWrong: (route) =>
        !skip.includes(wrongCredentials.id) && !skip.includes(idOf(wrongCredentials, route)),
    },
    named,
  );

  return {
    mode: "probe",
    target,
    checks: toChecks(contexts.app, contexts.routes, named),
    concurrency: ROUTES_AT_ONCE,
    pathVars: routes.flatMap(({ template }) =>
      Array.from(template.matchAll(PLACEHOLDER), ([, name]) => name as string),
    ),
    notes: furtherFlags(options, routes, credentials.names.length > 0),
    async summarise(outcomes) {
      const found = await discovery?.finish();
      return {
        ...(named && { lead: coverage(routes, outcomes, client.sent) }),
        notes: found ? [found] : [],
      };
    },
  };
}

function limitFor({ path, slow, error, origin }: ProbeOptions, routes: readonly Route[]): number {
  const { withNoFlags, withFlags, eachRoute } = REQUEST_LIMITS;
  const flagged = routes.length > 0 || [path, slow, error, origin].some(Boolean);
  return flagged ? withFlags + eachRoute * routes.length : withNoFlags;
}
