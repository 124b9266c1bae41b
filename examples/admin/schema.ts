import { type Field, problemWith, type Row, type Table, TYPES } from "./fields.ts";
import type { Writer } from "./store.ts";

export interface Settings {
  name: string;
  /** The path that the admin is under, such as `/admin`. */
  prefix: string;
}

export interface Model extends Table {
  title: string;
  noun: string;
  search?: string[];
  /** The default is 25. */
  pageSize?: number;
  actions?: Action[];
  /** Runs in the transaction of every write. It can add to the changes, or throw a `Refusal`. */
  before?: (change: Change) => void | Promise<void>;
}

/** A button that sets fields on every selected row. */
export interface Action {
  name: string;
  label: string;
  set: Row;
}

export interface Change {
  tx: Writer;
  user: User;
  /** A new row has none. */
  old?: Row;
  /** Empty when the row is being deleted for good. */
  changes: Row;
}

export interface User {
  row: Row;
  /** From all the user's roles: `posts.view`, `posts.*` or `*`. */
  grants: string[];
}

/** An error whose message is meant for the user. No other error's message is shown. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

const RESERVED_SLUGS = /^(login|logout|sqlite_.*)$/;
const RESERVED_FIELDS = ["id", "version", "trashed"];
const LIST_PARAMETERS = ["page", "q", "sort", "trash"];
const RESERVED_ACTIONS = ["trash", "restore", "purge"];

/** Links each reference to its model. Throws on a description that would go wrong later. */
export function prepare({ prefix }: Settings, models: Model[]): void {
  if (!/^(\/[\w-]+)+$/.test(prefix)) {
    throw new Error(`The prefix "${prefix}" must be a path such as /admin, with no final slash.`);
  }
  for (const field of models.flatMap(({ fields }) => fields)) {
    field.target = models.find(({ slug }) => slug === field.to);
  }
  for (const model of models) {
    const [problem] = problemsOf(model, models);
    if (problem) throw new Error(`The model "${model.slug}": ${problem}.`);
  }
}

function* problemsOf(model: Model, models: Model[]): Generator<string> {
  const { slug, fields, columns, search = [], filters = [], actions = [], pageSize = 1 } = model;
  if (!/^[a-z][a-z0-9_-]*$/.test(slug)) yield "write the slug in small letters, digits, _ and -";
  if (RESERVED_SLUGS.test(slug) || models.filter((other) => other.slug === slug).length > 1) {
    yield "that slug is taken";
  }
  if (!model.title || !model.noun || !columns?.length) yield "it needs a title, a noun and columns";
  if (!Number.isInteger(pageSize) || pageSize < 1) yield "the page size must be 1 or more";

  // SQLite ignores the case of a column's name.
  const taken = [...RESERVED_FIELDS];
  for (const field of fields) {
    const isTaken = taken.includes(field.name.toLowerCase()) || field.name in Object.prototype;
    const problem = isTaken ? "has a name that is taken" : fieldProblem(model, field);
    if (problem) yield `the field "${field.name}" ${problem}`;
    taken.push(field.name.toLowerCase());
  }

  const lists: [string, string[], readonly string[]][] = [
    ["a column", columns, TYPES.filter((type) => type !== "password")],
    ["searched", search, ["text", "longText", "choice", "date"]],
    ["a filter", filters, ["choice", "boolean", "reference"]],
  ];
  for (const [use, names, types] of lists) {
    for (const name of names) {
      const field = fields.find((field) => field.name === name && !field.hidden);
      if (!field) yield `"${name}" cannot be ${use}, since no such field is shown`;
      else if (!types.includes(field.type ?? "text")) {
        yield `"${name}" cannot be ${use}, since its type is none of ${types.join(", ")}`;
      }
    }
  }
  for (const name of filters.filter((name) => LIST_PARAMETERS.includes(name))) {
    yield `"${name}" cannot be a filter, since the list's address uses that name`;
  }
  for (const { name, set } of actions) {
    if (RESERVED_ACTIONS.includes(name)) yield `the action "${name}" has a name that is taken`;
    for (const [key, value = ""] of Object.entries(set)) {
      const field = fields.find((field) => field.name === key);
      if (!field) yield `the action "${name}" sets "${key}", which is no field`;
      else if (problemWith(field, value))
        yield `the action "${name}" cannot set "${key}" to "${value}"`;
    }
  }
}

function fieldProblem(model: Model, field: Field): string {
  const { name, type = "text", target } = field;
  if (!/^[a-z]\w*$/i.test(name)) return "needs a name of letters, digits and _";
  if (!TYPES.includes(type)) return `needs one of the types ${TYPES.join(", ")}`;
  if (!field.label && !field.hidden) return "needs a label";
  if ((type === "choice") !== Boolean(field.options?.length)) {
    return "needs both the type choice and options, or neither";
  }
  if (type !== "number" && (field.range || field.decimals || field.whole)) {
    return "needs the type number";
  }
  if (type === "number" && (field.min !== undefined || field.max !== undefined)) {
    return "is a number, so give it a range in place of min and max";
  }
  if (type === "password" && !model.fields.some((f) => f.name === `${name}Hash` && f.hidden)) {
    return `needs a hidden field "${name}Hash"`;
  }
  if (type !== "reference") return field.to || field.many ? "needs the type reference" : "";
  if (!target) return `refers to "${field.to ?? ""}", which is no model`;
  const label = target.fields.find(({ name }) => name === target.columns?.[0]);
  if (label?.type === "reference") return "refers to a model whose first column is a reference";
  if (field.many && !(label?.unique && label.required)) {
    return `needs the first column of "${target.slug}" to be unique and required`;
  }
  return "";
}
