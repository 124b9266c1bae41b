import type { CheckInfo } from "../model/check.ts";
import { InputError } from "../text/input-error.ts";
import { didYouMean } from "../text/suggest.ts";

export interface Selection {
  /** Groups, examples or check ids. With none, every check is taken. */
  only?: readonly string[] | undefined;
  skip?: readonly string[] | undefined;
}

export function select<T extends CheckInfo>(
  checks: readonly T[],
  { only = [], skip = [] }: Selection,
): T[] {
  if (only.length + skip.length === 0) return [...checks];
  const known = new Set(checks.flatMap(namesOf));
  for (const [flag, names] of [
    ["--only", only],
    ["--skip", skip],
  ] as const) {
    const unknown = names.find((name) => !known.has(name));
    if (unknown === undefined) continue;
    throw new InputError(
      `${flag} ${unknown} names no group, example or check.${didYouMean(unknown, known)}`,
    );
  }
  const named = (check: T, names: readonly string[]): boolean =>
    namesOf(check).some((name) => names.includes(name));
  const chosen = checks.filter(
    (check) => (only.length === 0 || named(check, only)) && !named(check, skip),
  );
  if (chosen.length === 0) throw new InputError("--only and --skip leave no check to run.");
  return chosen;
}

/** The line of a report that a check is counted under. */
export function subjectOf(check: CheckInfo): string {
  return check.subject ?? topicOf(check);
}

/** The part of the id before its slash stands in for the example where a check has none. */
function topicOf(check: CheckInfo): string {
  return check.example ?? check.file ?? (check.id.split("/", 1)[0] as string);
}

/** The probe makes one promise about many routes, as `guard/head-is-guarded@GET:/orders`. */
export function ruleIdOf(id: string): string {
  return id.replace(/@[A-Z]+:.*/s, "");
}

function namesOf(check: CheckInfo): string[] {
  return [
    check.id,
    ruleIdOf(check.id),
    subjectOf(check),
    topicOf(check),
    ...(check.group ? [check.group] : []),
  ];
}

/** A page's path as it starts an id. `--only` splits at commas. */
export function asIdPrefix(file: string): string {
  return file.normalize().replace(/[,\s]/g, "_");
}
