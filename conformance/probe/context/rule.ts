import type { Level } from "../../model/check.ts";
import type { ProbeOptions } from "../../options/options.ts";
import { CheckSkipped } from "../client/verdicts.ts";
import { isWrite, type Route } from "../routes/route.ts";
import type { App, RouteContext } from "./app.ts";

/**
 * The parts of a run, in order. `signed-in` uses the right credentials, and comes before `refusals`,
 * which may set off a lock-out. `wrong-credentials` are likelier still to do that. `writes` follow
 * all reads. `review` judges what the run has seen.
 */
export const PHASES = ["signed-in", "refusals", "wrong-credentials", "writes", "review"] as const;

/** When a rule applies. Where it does not, the report has no line for it. */
export interface Condition<Context> {
  /** The same in words, for the rules page. Markdown. */
  needs: string;
  holds(context: Context): unknown;
}

/** The kind of fix, for advice in the server's own terms: move a middleware, or stop the chain. */
export type Remedy = "move" | "stop";

interface RuleFor<Scope, Context> {
  id: string;
  /** A `client.warning` is reported as a `SHOULD`, whatever stands here. */
  level: Level;
  sentence: string;
  /** The fix in words that fit any framework, for a failure that brings no `hint` of its own. */
  fix: string;
  /** Where on the site the fix is shown. */
  page: string;
  remedy?: Remedy;
  /** Whether it is checked once, or once for each route. */
  scope: Scope;
  phase: (typeof PHASES)[number];
  /** Default: always. */
  when?: Condition<Context>;
  /**
   * Returns to pass, perhaps with a note. Throws `client.failure(…)` to fail, or `CheckSkipped`.
   */
  check(context: Context): Promise<string | undefined> | Promise<void>;
}

export type Rule =
  | RuleFor<"app", App>
  | RuleFor<"route", RouteContext>
  | RuleFor<"app-and-route", App | RouteContext>;

type OnRoute = Condition<RouteContext>;

export function given(option: keyof ProbeOptions, flag: string): Condition<App> {
  return { needs: `\`${flag}\``, holds: ({ options }) => options[option] };
}

export const guardedRead: OnRoute = {
  needs: "A guarded route",
  holds: ({ route }) => route.guarded && !route.obstacle && !isWrite(route),
};

export const withCredentials: OnRoute = {
  needs: "A guarded route, credentials",
  holds: (context) => guardedRead.holds(context) && context.evidence.credentials.names.length > 0,
};

export const guardedGet: OnRoute = {
  needs: "A guarded `GET`, credentials",
  holds: (context) => withCredentials.holds(context) && context.route.method === "GET",
};

export const allowedWrite: OnRoute = {
  needs: "A guarded write, `--allow-writes`",
  holds: ({ route, options }) =>
    route.guarded && !route.obstacle && isWrite(route) && options.allowWrites,
};

/**
 * Each route has one rule that applies even if the route cannot be sent, so that the report says
 * why.
 */
export function requireSendable({ obstacle }: Route): void {
  if (obstacle) throw new CheckSkipped(obstacle.reason, obstacle.cause);
}
