import { LEVELS, type Outcome } from "../model/check.ts";
import { subjectOf } from "../plan/select.ts";
import { count, listOf } from "../text/wording.ts";
import { failsRun } from "./conclude.ts";
import { differs } from "./conventions.ts";
import { type Failed, place, remark } from "./phrases.ts";
import type { Report } from "./report.ts";
import { printable } from "./visible.ts";

// How the reporters for people keep hundreds of outcomes short: one entry for all that share a cause.

export type Group<T = Outcome> = [T, ...T[]];

/** Each key's items, in the order in which the keys first appear. */
function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): Group<T>[] {
  const groups = new Map<unknown, Group<T>>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The checks of each example, file, route or probe topic. */
export function bySubject(outcomes: readonly Outcome[]): [subject: string, outcomes: Group][] {
  return groupBy(outcomes, subjectOf).map((group) => [subjectOf(group[0]), group]);
}

/**
 * A probe of more routes than this has a row only for those with a failure, and for at most so
 * many.
 */
const MOST_ROUTES = 40;

export function nameOfFolded(
  subjects: readonly [string, Group][],
  others: readonly unknown[],
): string {
  const hasRows = subjects.some(([, [first]]) => first.subject !== undefined);
  return count(others.length, hasRows ? "other route" : "route");
}

/** The subjects that get a row of their own, and the routes that share one. */
export function foldRoutes<T extends [string, Group]>(
  all: T[],
  mode: Report["mode"],
): { subjects: T[]; others: T[] } {
  const routes = all.filter(([, [first]]) => first.subject !== undefined);
  if (mode !== "probe" || routes.length <= MOST_ROUTES) return { subjects: all, others: [] };
  const failing = LEVELS.flatMap((level) =>
    routes.filter(([, own]) =>
      own.some((each) => each.status === "failed" && each.level === level),
    ),
  );
  const kept = new Set([...new Set(failing)].slice(0, MOST_ROUTES));
  const folded = new Set(routes.filter((route) => !kept.has(route)));
  return { subjects: all.filter((each) => !folded.has(each)), others: [...folded] };
}

/**
 * Those that fail the run come before those that do not, and those in the baseline last. Another
 * framework's faults all come before its differences from Vox.
 */
export function failuresOf({ checks, strict, target }: Report): Group<Failed>[] {
  const rank = (outcome: Failed): number =>
    outcome.baseline
      ? 4
      : (differs(outcome, target.name) ? 2 : 0) + (failsRun(outcome, strict) ? 0 : 1);
  const failed = checks.filter((outcome) => outcome.status === "failed");
  return groupBy(
    failed.sort((a, b) => rank(a) - rank(b)),
    (outcome) =>
      outcome.failure.cause
        ? `${rank(outcome)} ${outcome.level} ${outcome.failure.cause}`
        : outcome,
  );
}

/** The worst that happened to any of these checks. A `fatal` one fails the run. */
export function worstOf(
  outcomes: readonly Outcome[],
  { strict, target }: Report,
): Outcome["status"] | "fatal" | "differed" {
  const own = outcomes.filter((outcome) => !differs(outcome, target.name));
  if (own.some((outcome) => failsRun(outcome, strict))) return "fatal";
  if (own.some(({ status }) => status === "failed")) return "failed";
  if (own.length < outcomes.length) return "differed";
  return own.some(({ status }) => status === "passed") ? "passed" : "skipped";
}

/** A remark, such as the reason for a skip, and the checks that share it. */
export interface Remark {
  words: string;
  outcomes: Group;
}

/**
 * Skips, stale baseline entries, and passes that left something unchecked, the commonest first. The
 * note of a passed probe check is only its evidence, so it is not among them.
 */
export function remarksOf(outcomes: readonly Outcome[], mode: Report["mode"]): Remark[] {
  const causeOf = (outcome: Outcome): string | undefined =>
    outcome.status === "skipped" && outcome.cause ? printable(outcome.cause) : remark(outcome);
  const remarkable = outcomes.filter((outcome) =>
    outcome.status === "passed"
      ? outcome.baseline || (outcome.note && mode === "docs")
      : outcome.status === "skipped",
  );
  return groupBy(remarkable, causeOf)
    .sort((a, b) => b.length - a.length)
    .map((group) => ({
      // A reason is more exact than a cause, so it is shown if they all share one.
      words: (new Set(group.map(remark)).size === 1 ? remark(group[0]) : causeOf(group[0])) ?? "",
      outcomes: group,
    }));
}

/** What a reader knows a check by: its line on their page, its route, or else its id. */
export function nameOf(outcome: Outcome): string {
  return (!outcome.example && place(outcome)) || printable(outcome.subject ?? outcome.id);
}

/** The first few places of a group, and how many more there are. */
export function whereOf(outcomes: readonly Outcome[], most: number): string {
  return listOf([...new Set(outcomes.map(nameOf))], most);
}
