import type { ProbeOptions } from "../../options/options.ts";
import type { Visits } from "../client/visits.ts";
import { Cors } from "../cors/cors.ts";
import { withoutCredentials, withQueryCredentials } from "../evidence/credentials.ts";
import { Evidence, type RunContext } from "../evidence/evidence.ts";
import type { Route } from "../routes/route.ts";

/** What a rule is given. */
export interface App extends RunContext {
  options: ProbeOptions;
  visits: Visits;
  cors: Cors | undefined;
  /** The evidence about each guarded route that can be sent. */
  guards: readonly Evidence[];
}

/** What a rule with the scope `route` is given. */
export interface RouteContext extends App {
  route: Route;
  evidence: Evidence;
}

/**
 * In a run of many routes (`named`), one that may end the session is never sent with credentials.
 */
export function createContexts(
  run: RunContext & Pick<App, "options" | "visits">,
  named: boolean,
): { app: App; routes: RouteContext[] } {
  const { client, credentials, options } = run;
  const all = run.routes.map((route) => {
    const own =
      route.madeUp || (named && route.endsLogin)
        ? withoutCredentials(credentials)
        : withQueryCredentials(credentials, route.queryCredentials);
    return new Evidence({ ...run, credentials: own }, route);
  });
  const app: App = {
    ...run,
    cors: options.origin === undefined ? undefined : new Cors(client, options.origin),
    guards: all.filter(({ route }) => route.guarded && !route.obstacle),
  };
  return { app, routes: all.map((evidence) => ({ ...app, route: evidence.route, evidence })) };
}
