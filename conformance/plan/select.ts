import { type CheckInfo, PORTABLE } from "../model/check.ts";
import { InputError } from "../text/input-error.ts";
import { didYouMean } from "../text/suggest.ts";

export interface Selection {
  /** Groups, examples or check ids, in which `*` is a wildcard. With none, every check is taken. */
  only?: readonly string[] | undefined;
  skip?: readonly string[] | undefined;
}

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
      const pieces = value.split(/\*\*\/|\*/);
      const found = pieces.length > 1 ? [...known].filter((name) => matches(pieces, name)) : [];
      if (found.length > 0) return found;
      throw new InputError(
        `${flag} ${value} names no group, example or check.${didYouMean(value, known)}`,
      );
    }),
  );
}

/** Whether `name` is the pieces between a pattern's wildcards, in order, with any text between. */
function matches([first = "", ...rest]: readonly string[], name: string): boolean {
  const last = rest.pop() ?? "";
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
export function subjectOf(check: CheckInfo): string {
  return check.subject ?? topicOf(check);
}

/** The part of the id before its slash stands in for the example where a check has none. */
function topicOf(check: CheckInfo): string {
  return check.example ?? check.file ?? (check.id.split("/", 1)[0] as string);
}

/** A check's id without its route. The probe applies one rule to many, as `<rule>@GET:/orders`. */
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
    ...(check.portable ? [PORTABLE] : []),
  ];
}

/** A page's path as it starts an id. `--only` splits at commas. */
export function asIdPrefix(file: string): string {
  return file.normalize().replace(/[,\s]/g, "_");
}
