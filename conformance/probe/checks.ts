import { CheckFailed, type Verdict } from "../model/check.ts";
import type { Check } from "../plan/plan.ts";
import { loadManual } from "../suite/manual/load.ts";
import { linkTo, type Manual } from "../suite/manual/manual.ts";
import { adviceFor } from "./advice.ts";
import { CheckSkipped, CheckWarning, withDetails } from "./client/verdicts.ts";
import type { App, RouteContext } from "./context/app.ts";
import { PHASES, type Rule } from "./context/rule.ts";
import { labelOf, type Route } from "./routes/route.ts";
import { RULES } from "./rules/index.ts";

let manual: Manual | undefined;

export function idOf(rule: Rule, route: Route): string {
  return `${rule.id}@${route.method}:${route.template}`;
}

/** Rule by rule, and within a rule route by route. Unless `named`, the one route is not in the ids. */
export function toChecks(app: App, routes: RouteContext[], named: boolean): Check[] {
  manual ??= loadManual();
  const site = manual;
  // DELETEs go last, the deepest first: one that gets through leaves nothing for other writes to change.
  const lateness = ({ route }: RouteContext): number =>
    route.method === "DELETE" ? 1 + 1 / route.path.length : 0;
  const writesInOrder = routes.toSorted((one, other) => lateness(one) - lateness(other));
  const rules = PHASES.flatMap((phase) => RULES.filter((rule) => rule.phase === phase));
  // A route's rules build on each other's evidence, so each waits for the one before.
  const latest = new Map<App, Promise<Verdict>>();
  const inTurn = (context: App, rule: Rule): Promise<Verdict> => {
    const verdict = Promise.allSettled([latest.get(context)]).then(() => perform(rule, context));
    latest.set(context, verdict);
    return verdict;
  };

  return rules.flatMap((rule) => {
    const writes = rule.phase === "writes";
    const contexts: (App & { route?: Route })[] = [
      ...(rule.scope === "route" ? [] : [app]),
      ...(rule.scope === "app" ? [] : writes ? writesInOrder : routes),
    ];
    return contexts
      .filter((context) => !rule.when || rule.when.holds(context as RouteContext))
      .map((context) => ({
        id: context.route && named ? idOf(rule, context.route) : rule.id,
        level: rule.level,
        sentence: rule.sentence,
        page: linkTo(site, rule.page),
        ...(context.route && named && { subject: labelOf(context.route) }),
        // Within a phase the reads of different routes may overlap. No write overlaps anything.
        stage: rule.phase,
        alone: !context.route || writes,
        perform: () => inTurn(context, rule),
      }));
  });
}

async function perform(rule: Rule, context: App & { route?: Route }): Promise<Verdict> {
  try {
    const note = await rule.check(context as RouteContext);
    return { status: "passed", ...(note ? { note } : {}) };
  } catch (error) {
    if (error instanceof CheckSkipped) {
      const cause = error.cause ?? (context.route && error.message);
      return { status: "skipped", reason: error.message, ...(cause && { cause }) };
    }
    if (!(error instanceof CheckFailed)) throw error;
    const fix = [rule.fix, ...adviceFor(rule.remedy, context.client.seen)].join(" ");
    const { hint = fix, cause = context.route && error.failure.message } = error.failure;
    const failed = withDetails(error, { hint, ...(cause && { cause }) });
    if (!(error instanceof CheckWarning)) throw failed;
    return { status: "failed", failure: failed.failure, level: "SHOULD" };
  }
}
