import type { Plan } from "../plan/plan.ts";
import type { Target } from "../send/target.ts";
import { requireAlive } from "../send/wire/liveness.ts";
import { InputError } from "../text/input-error.ts";
import { type App, appChecks } from "./app-checks.ts";
import { originOf, type ProbeOptions, UNKNOWN_PATH, validateOptions } from "./ask/options.ts";
import { Prober } from "./ask/prober.ts";
import { Visits } from "./ask/visits.ts";
import { credentialsFrom, withoutCredentials } from "./guard/credentials.ts";
import { Evidence, type Setting } from "./guard/evidence.ts";
import { Cors } from "./order/cors.ts";
import { routeChecks } from "./route-checks.ts";
import { Discovery } from "./routes/discovery.ts";
import { guardedRoute, mergeRoutes, PLACEHOLDER, type Route } from "./routes/route.ts";
import { coverage, furtherFlags } from "./summary.ts";
import { idOf, toChecks } from "./to-checks.ts";

export type { ProbeOptions };

/** The most requests that a run sends. */
export const REQUEST_LIMITS = { withNoFlags: 20, withFlags: 70, eachRoute: 100 };

const ROUTES_AT_ONCE = 4;
const GUESS = "guard/wrong-credentials-refused";

/** Checks for a server that knows nothing of the kit. They share their answers, so they run once. */
export async function planProbe(
  target: Target,
  options: ProbeOptions & { skip?: readonly string[] | undefined } = {},
): Promise<Plan> {
  validateOptions(options);
  const { path = "/", openapi, origin, vars = {}, skip = [] } = options;
  const given = [options.guard ?? []].flat().map((typed) => guardedRoute(typed, vars));
  if (credentialsFrom(target.headers, options.credential).names.length === 0 && given.length > 0) {
    throw new InputError(
      '--guard needs the credentials that open it, as in --header "Authorization: Bearer YOUR-TOKEN".',
    );
  }
  const greetings = [path, UNKNOWN_PATH];
  await requireAlive(target, greetings);
  const api =
    openapi === undefined
      ? undefined
      : await (await import("./routes/openapi.ts")).readApi(openapi, target, vars);
  const routes = mergeRoutes(given, api?.routes ?? []);
  const named = api !== undefined || routes.length > 1;

  // One more went to fetch the document, or to ask whether the server hosts the examples.
  const prober = new Prober(target, limitFor(options, routes), greetings.length + 1);
  const credentials = credentialsFrom(target.headers, options.credential, api?.credentialHeaders);
  const setting: Setting = {
    prober,
    credentials,
    path,
    routes,
    open: routes.filter((route) => !route.guarded && !route.obstacle).map((route) => route.path),
    mayGuess: (route) => !skip.includes(GUESS) && !skip.includes(idOf(GUESS, route)),
  };
  const anonymous = { ...setting, credentials: withoutCredentials(credentials) };
  const askable = routes.filter((route) => route.guarded && !route.obstacle);
  const discovery = routes.length === 0 ? new Discovery(prober) : undefined;
  const app: App = {
    ...setting,
    options,
    visits: new Visits(prober, path, discovery?.next),
    cors: origin === undefined ? undefined : new Cors(prober, credentials, originOf(origin)),
    evidence: new Map(
      askable.map((route) => [
        route,
        new Evidence(named && route.endsLogin ? anonymous : setting, route),
      ]),
    ),
  };
  const scopes = [
    { judges: appChecks(app) },
    ...routes.map((route) => ({ judges: routeChecks(app, route), route })),
  ];

  return {
    mode: "probe",
    target,
    checks: toChecks(prober, scopes, named),
    concurrency: ROUTES_AT_ONCE,
    pathVars: routes.flatMap(({ template }) =>
      Array.from(template.matchAll(PLACEHOLDER), ([, name]) => name as string),
    ),
    notes: furtherFlags(options, routes, credentials.names.length > 0),
    async summarise(outcomes) {
      const found = await discovery?.finish();
      return {
        ...(named && { lead: coverage(routes, outcomes, prober.sent) }),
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
