import type { ProbeOptions } from "../options/options.ts";
import type { Plan } from "../plan/plan.ts";
import { isNamed, type Selection } from "../plan/select.ts";
import type { Target } from "../send/target.ts";
import { requireAlive } from "../send/wire/liveness.ts";
import { InputError } from "../text/input-error.ts";
import { idOf, toChecks } from "./checks.ts";
import { ProbeClient, UNKNOWN_PATH } from "./client/client.ts";
import { Visits } from "./client/visits.ts";
import { createContexts } from "./context/app.ts";
import { credentialsFrom } from "./evidence/credentials.ts";
import type { Api } from "./openapi/api.ts";
import { Discovery } from "./routes/discovery.ts";
import { notesOn } from "./routes/notes.ts";
import { guardedRoute, labelOf, mergeRoutes, PLACEHOLDER, type Route } from "./routes/route.ts";
import wrongCredentials from "./rules/guard/wrong-credentials-refused.ts";
import { RULES } from "./rules/index.ts";
import { coverage, uncheckedGuards, uncheckedPrivateRoutes } from "./summary.ts";
import { accessTable } from "./users/access-table.ts";

/** The most requests that a run sends. */
export const REQUEST_LIMITS = { withNoFlags: 30, withFlags: 80, eachRoute: 100, eachOtherUser: 40 };

const ROUTES_AT_ONCE = 4;

/** Checks for a server that knows nothing of the kit. They share their answers, so they run once. */
export async function planProbe(
  target: Target,
  options: ProbeOptions & Selection = {},
): Promise<Plan> {
  const { path = "/", openapi, vars = {}, skip = [], jobs = ROUTES_AT_ONCE } = options;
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
    openapi === undefined ? undefined : await loadApi(openapi, target, { ...options, jobs });
  const routes = mergeRoutes(given, api?.routes ?? []);
  const named = api !== undefined || routes.length > 1;

  // With no document, one more may have asked whether the server hosts the examples.
  const sent = firstPaths.length + (api?.requests ?? 1);
  const client = new ProbeClient(target, limitFor(options, routes), sent);
  const credentials = credentialsFrom(target.headers, options.credential, api?.credentialHeaders);
  const signedIn = credentials.names.length > 0 || routes.some((route) => route.queryCredentials);
  const discovery = routes.length === 0 ? new Discovery(client) : undefined;
  const contexts = createContexts(
    {
      client,
      credentials,
      options: { ...options, jobs },
      path,
      routes,
      visits: new Visits(client, path, discovery?.next),
      maySendWrong: (route) => !isNamed({ id: idOf(wrongCredentials, route) }, skip),
    },
    named,
  );

  return {
    mode: "probe",
    target,
    checks: toChecks(contexts.app, contexts.routes, named),
    concurrency: jobs,
    pathVars: routes.flatMap(({ template }) =>
      Array.from(template.matchAll(PLACEHOLDER), ([, name]) => name as string),
    ),
    notes: [...(api?.notes ?? []), ...notesOn(options, routes, signedIn)],
    async summarise(outcomes) {
      const found = (await discovery?.finish()) ?? [];
      const { untested, caveat } = uncheckedGuards(routes, outcomes, options);
      return {
        ...(named && { lead: coverage(routes, outcomes, client.sent) }),
        untested,
        caveat: [caveat, uncheckedPrivateRoutes(outcomes, options)].filter(Boolean).join(" "),
        access: await accessTable(contexts.app),
        notes: found,
      };
    },
  };
}

async function loadApi(
  name: string,
  target: Target,
  options: ProbeOptions & Selection,
): Promise<Api> {
  const { only = [], skip = [] } = options;
  const rules = RULES.filter(({ scope }) => scope !== "app");
  const checksOf = (route: Route): { id: string; subject: string }[] =>
    rules.map((rule) => ({ id: idOf(rule, route), subject: labelOf(route) }));
  const isSkipped = (route: Route): boolean =>
    skip.length > 0 && checksOf(route).every((check) => isNamed(check, skip));
  const isChecked = (route: Route): boolean =>
    !isSkipped(route) &&
    (only.length === 0 || checksOf(route).some((check) => isNamed(check, only)));
  const { readApi } = await import("./openapi/api.ts");
  return readApi(name, target, { ...options, isSkipped, isChecked });
}

function limitFor(options: ProbeOptions, routes: readonly Route[]): number {
  const { path, slow, error, origin, users = {} } = options;
  const { withNoFlags, withFlags, eachRoute, eachOtherUser } = REQUEST_LIMITS;
  const perRoute = eachRoute + eachOtherUser * Object.keys(users).slice(1).length;
  const flagged = routes.length > 0 || [path, slow, error, origin].some(Boolean);
  return flagged ? withFlags + perRoute * routes.length : withNoFlags;
}
