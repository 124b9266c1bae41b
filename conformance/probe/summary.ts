import type { Outcome } from "../model/check.ts";
import type { ProbeOptions } from "../options/options.ts";
import type { Findings } from "../plan/plan.ts";
import { ruleIdOf } from "../plan/select.ts";
import { count } from "../text/wording.ts";
import { byFrequency } from "./routes/notes.ts";
import { isWrite, labelOf, type Route } from "./routes/route.ts";
import preflight from "./rules/cors/preflight-answered.ts";
import missingCredentials from "./rules/guard/missing-credentials-refused.ts";
import noOtherSpelling from "./rules/guard/no-other-spelling.ts";
import staysIn from "./rules/guard/protected-answer-stays-in.ts";
import changesNothing from "./rules/guard/refused-write-changes-nothing.ts";
import rightCredentials from "./rules/guard/right-credentials-pass.ts";
import writeRefused from "./rules/guard/write-refused.ts";
import noServerError from "./rules/routes/no-server-error.ts";
import staysPrivate from "./rules/users/answer-stays-private.ts";
import othersWrite from "./rules/users/write-changes-nothing.ts";

/** The rules that say whether a guard keeps a request without credentials out. */
const DECIDING = [staysIn.id, missingCredentials.id, writeRefused.id, changesNothing.id];

/** The checks that must have a verdict before a route counts as checked in full. */
function essentials(route: Route): string[] {
  if (!route.guarded) return [noServerError.id];
  if (isWrite(route)) return [writeRefused.id, changesNothing.id];
  const access = [rightCredentials.id, staysIn.id];
  return route.method === "GET" ? [...access, noOtherSpelling.id] : access;
}

/** Each route with its outcomes. The checks of a run's only `--guard` have no subject. */
function byRoute(routes: readonly Route[], outcomes: readonly Outcome[]): [Route, Outcome[]][] {
  const lists = new Map(routes.map((route): [string, Outcome[]] => [labelOf(route), []]));
  const isNamed =
    routes.length > 1 || routes[0]?.documented || outcomes.some((each) => each.subject);
  if (!isNamed) return routes.map((route) => [route, [...outcomes]]);
  for (const outcome of outcomes) lists.get(outcome.subject ?? "")?.push(outcome);
  return routes.map((route) => [route, lists.get(labelOf(route)) ?? []]);
}

/** How many of the routes the run covered. */
export function coverage(
  routes: readonly Route[],
  outcomes: readonly Outcome[],
  requests: number,
): string {
  let [whole, part] = [0, 0];
  for (const [route, all] of byRoute(routes, outcomes)) {
    const own = all.filter(
      ({ id, status }) => status !== "skipped" && ruleIdOf(id) !== preflight.id,
    );
    const ids = own.map(({ id }) => ruleIdOf(id));
    const open = own.some(({ id, status }) => status === "failed" && ruleIdOf(id) === staysIn.id);
    if (open || essentials(route).every((id) => ids.includes(id))) whole++;
    else if (own.length > 0) part++;
  }
  const rest = routes.length - whole - part;
  const shortfall = [part > 0 && `${part} only in part`, rest > 0 && `${rest} not at all`].filter(
    Boolean,
  );
  const guarded = routes.filter((route) => route.guarded).length;
  return [
    `Checked ${whole} of ${count(routes.length, "route")}${shortfall.length > 0 ? ` in full, ${shortfall.join(" and ")}` : ""},`,
    `with ${count(requests, "request")}.`,
    guarded === 0
      ? "None is meant to be guarded."
      : `${guarded} ${guarded === 1 ? "is" : "are"} meant to be guarded.`,
  ].join(" ");
}

/**
 * The guards that got no verdict. What the user left out, by a filter or by not allowing writes, is
 * not one.
 */
export function uncheckedGuards(
  routes: readonly Route[],
  outcomes: readonly Outcome[],
  { allowWrites }: ProbeOptions,
): Pick<Findings, "untested" | "caveat"> {
  // The run's own conclusion says that the server went away.
  if (outcomes.some((outcome) => outcome.status === "skipped" && outcome.abandoned)) return {};
  const guards = byRoute(routes, outcomes)
    .filter(([route]) => route.guarded && (allowWrites || !isWrite(route)))
    .map(([, own]) => DECIDING.flatMap((rule) => own.filter(({ id }) => ruleIdOf(id) === rule)))
    .filter((deciding) => deciding.length > 0);
  // A warning about a refusal's status does not say whether the protected answer got out.
  // Nor does a write that changed nothing show a guard, if it is not known what turned it down.
  const decides = ({ id, status, level }: Outcome): boolean =>
    ruleIdOf(id) === changesNothing.id
      ? status === "failed"
      : status !== "skipped" && (level === "MUST" || ruleIdOf(id) !== missingCredentials.id);
  const reasons = guards.flatMap(([first, ...others]) =>
    first?.status === "skipped" && !others.some(decides) ? first : [],
  );
  if (reasons.length === 0) return {};
  if (reasons.length < guards.length) {
    return {
      caveat: `${reasons.length} of ${count(guards.length, "guarded route")} went unchecked.`,
    };
  }
  const [commonest] = byFrequency(reasons.map(({ cause, reason }) => cause ?? reason));
  const example = reasons.find(({ cause, reason }) => (cause ?? reason) === commonest);
  const which =
    guards.length === 1
      ? "The guarded route got no"
      : `None of the ${guards.length} guarded routes got a`;
  return { untested: `${which} verdict. ${example?.reason}` };
}

/** How many `--private` routes got no verdict with a second user, if any. */
export function uncheckedPrivateRoutes(
  outcomes: readonly Outcome[],
  { allowWrites }: ProbeOptions,
): string | undefined {
  const rules = [staysPrivate.id, ...(allowWrites ? [othersWrite.id] : [])];
  const checks = outcomes.filter(({ id }) => rules.includes(ruleIdOf(id)));
  // These rules fail as a SHOULD only where they cannot tell whose data a user got.
  const undecided = checks.filter(({ status, level }) => status === "skipped" || level !== "MUST");
  if (undecided.length === 0) return undefined;
  return `${undecided.length} of ${count(checks.length, "private route")} went unchecked with a second user.`;
}
