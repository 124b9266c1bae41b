import { type CheckInfo, PORTABLE } from "../model/check.ts";
import { InputError } from "../text/input-error.ts";
import { didYouMean } from "../text/suggest.ts";

export interface Selection {
  /** Groups, examples or check ids, in which `*` is a wildcard. With none, every check is taken. */
  only?: readonly string[] | undefined;
  skip?: readonly string[] | undefined;
}

type Named = Omit<CheckInfo, "level" | "sentence">;

export function select<T extends CheckInfo>(
  checks: readonly T[],
  { only = [], skip = [] }: Selection,
): T[] {
  if (only.length + skip.length === 0) return [...checks];
  const known = new Set(checks.flatMap(namesOf));
  const wanted = resolve("--only", only, known);
  const unwanted = resolve("--skip", skip, known);
  const chosen = checks.filter((check) => {
    const names = namesOf(check);
    const isIn = (set: ReadonlySet<string>): boolean => names.some((name) => set.has(name));
    return (only.length === 0 || isIn(wanted)) && !isIn(unwanted);
  });
  if (chosen.length === 0) throw new InputError("--only and --skip leave no check to run.");
  return chosen;
}

/** The known names that a flag's values stand for. Each must match one, so that a typo is an error. */
function resolve(flag: string, values: readonly string[], known: ReadonlySet<string>): Set<string> {
  return new Set(
    values.flatMap((value) => {
      if (known.has(value)) return [value];
      const found = [...known].filter((name) => matchesPattern(value, name));
      if (found.length > 0) return found;
      throw new InputError(
        `${flag} ${value} names no group, example or check.${didYouMean(value, known)}`,
      );
    }),
  );
}

/** Whether any of the values of `--only` or `--skip` names this check. */
export function isNamed(check: Named, values: readonly string[]): boolean {
  return namesOf(check).some((name) => values.some((value) => matchesPattern(value, name)));
}

/** In a pattern, `*` stands for any text. No regular expression is made of it, so none can be slow. */
export function matchesPattern(pattern: string, name: string): boolean {
  const [first = "", ...rest] = pattern.split(/\*\*\/|\*/);
  const last = rest.pop();
  if (last === undefined) return name === pattern;
  if (!name.startsWith(first)) return false;
  let at = first.length;
  for (const piece of rest) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return name.slice(at).endsWith(last);
}

/** The line of a report that a check is counted under. */
export function subjectOf(check: Named): string {
  return check.subject ?? topicOf(check);
}

/** The part of the id before its slash stands in for the example where a check has none. */
function topicOf(check: Named): string {
  return check.example ?? check.file ?? (check.id.split("/", 1)[0] as string);
}

/** A check's id without its route. The probe applies one rule to many, as `<rule>@GET:/orders`. */
export function ruleIdOf(id: string): string {
  return id.replace(/@[A-Z][A-Z\d_-]*:.*/s, "");
}

function namesOf(check: Named): string[] {
  return [
    check.id,
    ruleIdOf(check.id),
    subjectOf(check),
    topicOf(check),
    ...(check.group ? [check.group] : []),
    ...(check.portable ? [PORTABLE] : []),
  ];
}

/** A page's path as it starts an id. `--only` splits at commas. */
export function asIdPrefix(file: string): string {
  return file.normalize().replace(/[,\s]/g, "_");
}
