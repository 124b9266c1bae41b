import { InputError } from "../text/input-error.ts";
import { didYouMean } from "../text/suggest.ts";

/** The keys and indexes that lead to a value, such as `["users", "alice", "login"]`. */
export type KeyPath = readonly (string | number)[];

/** A bad value. The command line and the settings file each name its place in their own way. */
export class OptionError extends InputError {
  readonly path: KeyPath;
  /** What is wrong, in words that follow the option's name. */
  readonly problem: string;

  constructor(path: KeyPath, problem: string) {
    super(`${nameOf(path)} ${problem}`);
    this.path = path;
    this.problem = problem;
  }
}

/** Such as `probe.private[0]`. A key is cut at `:` or a space, as `token:SECRET` is one key in YAML. */
function nameOf(path: KeyPath): string {
  const steps = path.map((key) =>
    typeof key === "number" ? `[${key}]` : `.${key.replace(/(?<=[:=\s]).+/s, "…")}`,
  );
  return steps.join("").slice(1);
}

/** What an option's value may be. */
export interface ValueType<T> {
  /** The same rules as JSON Schema, for editors. */
  schema: Record<string, unknown>;
  /**
   * Checks a value, and gives it in its plain form. A number or a switch may arrive as text, since
   * flags and environment variables have nothing else.
   */
  read(value: unknown, path: KeyPath): T;
  /** Joins the values of a flag that is given several times. Without this, it may be given once. */
  fromFlags?(values: readonly string[], path: KeyPath): unknown;
}

/** Editors must accept `${NAME}` where a number or a choice is due. */
const VARIABLE = { type: "string", pattern: String.raw`\$\{\w+\}` };

export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Names the kind of a wrong value and never the value, which may be a secret. */
export function wrongKind(path: KeyPath, wanted: string, value: unknown): OptionError {
  if (value === undefined || value === null) return new OptionError(path, "has no value.");
  const kinds: Record<string, string> = { string: "text", object: "a map", boolean: `${value}` };
  const found = Array.isArray(value) ? "a list" : (kinds[typeof value] ?? `a ${typeof value}`);
  return new OptionError(path, `takes ${wanted}, not ${found}.`);
}

/** Text, which `problemWith` may refuse in words that follow the option's name. */
export function text(problemWith?: (text: string) => string | undefined): ValueType<string> {
  return {
    schema: { type: ["string", "number", "boolean"] },
    read(value, path) {
      if (!/^(string|number|boolean)$/.test(typeof value)) throw wrongKind(path, "text", value);
      const problem = problemWith?.(String(value));
      if (problem) throw new OptionError(path, `${problem}.`);
      return String(value);
    },
  };
}

export const toggle: ValueType<boolean> = {
  schema: { anyOf: [{ type: "boolean" }, VARIABLE] },
  read(value, path) {
    const word = typeof value === "object" ? "" : String(value).toLowerCase();
    if (word === "true" || word === "1") return true;
    if (word === "false" || word === "0" || value === "") return false;
    throw new OptionError(path, "is true or false.");
  },
};

export function wholeNumber(minimum: number, maximum: number, unit?: string): ValueType<number> {
  return {
    schema: { anyOf: [{ type: "integer", minimum, maximum }, VARIABLE] },
    read(value, path) {
      const wanted = `a whole number${unit ? ` of ${unit}` : ""}`;
      const typed = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value;
      if (typeof typed === "string")
        throw new OptionError(path, `takes ${wanted}, not "${typed}".`);
      if (typeof typed !== "number") throw wrongKind(path, wanted, value);
      if (typed >= minimum && typed <= maximum) return Math.floor(typed);
      const counted = unit ? `${unit},` : "a number";
      throw new OptionError(path, `takes ${counted} from ${minimum} to ${maximum}.`);
    },
  };
}

export function oneOf<const T extends string>(choices: readonly T[]): ValueType<T> {
  return {
    schema: { anyOf: [{ enum: choices }, VARIABLE] },
    read(value, path) {
      const typed = text().read(value, path);
      const choice = choices.find((known) => known === typed);
      if (choice) return choice;
      const hint = didYouMean(typed, choices);
      throw new OptionError(path, `is one of ${choices.join(", ")}, not "${typed}".${hint}`);
    },
  };
}

/** One value alone counts as a list of one. */
export function list<T>(item: ValueType<T>): ValueType<readonly T[]> {
  return {
    schema: { anyOf: [{ type: "array", items: item.schema }, item.schema] },
    read: (value, path) =>
      Array.isArray(value)
        ? value.map((each, index) => item.read(each, [...path, index]))
        : [item.read(value, path)],
    fromFlags: (values) => values,
  };
}

/** A map whose keys are the user's own. */
export function map<T>(item: ValueType<T>): ValueType<Record<string, T>> {
  return {
    schema: { type: "object", additionalProperties: item.schema },
    read(value, path) {
      if (!isMap(value)) throw wrongKind(path, "a map of names and values", value);
      const entries = Object.entries(value);
      return Object.fromEntries(
        entries.map(([key, each]) => [key, item.read(each, [...path, key])]),
      );
    },
  };
}

type Members = Record<string, { type: ValueType<unknown>; about: string }>;

/** The object that a set of named types describes. */
export type ValuesOf<M extends Members> = {
  -readonly [K in keyof M]?: ReturnType<M[K]["type"]["read"]> | undefined;
};

/** A map with fixed keys, each of them optional. */
export function object<M extends Members>(members: M): ValueType<ValuesOf<M>> {
  const properties = Object.entries(members).map(([key, { type, about }]) => [
    key,
    { description: about, ...type.schema },
  ]);
  return {
    schema: {
      type: "object",
      properties: Object.fromEntries(properties),
      additionalProperties: false,
    },
    read(value, path) {
      const known = Object.keys(members);
      if (!isMap(value)) throw wrongKind(path, `a map with the keys ${known.join(", ")}`, value);
      const given = Object.entries(value).filter(([, each]) => each !== undefined);
      const entries = given.map(([key, each]) => {
        const member = known.includes(key) ? members[key] : undefined;
        if (member) return [key, member.type.read(each, [...path, key])];
        const hint = didYouMean(key, known) || ` These are: ${known.join(", ")}.`;
        throw new OptionError([...path, key], `is not a setting.${hint}`);
      });
      return Object.fromEntries(entries);
    },
  };
}
