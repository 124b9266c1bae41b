/**
 * A model's fields, and also `id`, `version` and `trashed` ("yes" or "no"). Every value is text,
 * and "" is no value. A stored row has `author.label` beside a reference called `author`.
 */
export type Row = Record<string, string | undefined>;

export const TYPES = [
  "text",
  "longText",
  "number",
  "boolean",
  "date",
  "choice",
  "reference",
  "password",
  "grants",
] as const;

export interface Field {
  name: string;
  label?: string;
  /** The default is `text`. A `password` is stored in the hidden field `<name>Hash`. */
  type?: (typeof TYPES)[number];
  required?: boolean;
  unique?: boolean;
  /** Shown, and never taken from a form. */
  readOnly?: boolean;
  /** Neither shown, exported nor taken from a form. */
  hidden?: boolean;
  /** A text's length, in characters. `max` is 200, or 10,000 for long text. */
  min?: number;
  max?: number;
  /** A number's lowest and highest value. */
  range?: [number, number];
  /** A number has exactly this many decimal places, or none if `whole`, or else up to six. */
  decimals?: number;
  whole?: boolean;
  /** A choice's values, in the order that they sort in. */
  options?: string[];
  /** The slug of the model that a reference leads to. */
  to?: string;
  /** The reference holds several ids, with commas between them. Its form has a checkbox for each row. */
  many?: boolean;
  /** The model that `to` names. It is set at start-up. */
  target?: Table;
}

/** The part of a model that a store needs. */
export interface Table {
  /** Names the table, the path and the permissions. */
  slug: string;
  fields: Field[];
  /** The list shows and sorts by these. The first is a row's label. */
  columns: [string, ...string[]];
  filters?: string[];
}

/** The fields that may leave the server. */
export function shownFields(table: Table): Field[] {
  return table.fields.filter((field) => !field.hidden);
}

export function fieldOf(table: Table, name: string): Field {
  const field = table.fields.find((field) => field.name === name);
  if (!field) throw new Error(`${table.slug} has no field ${name}.`);
  return field;
}

export function labelOf(table: Table, row: Row): string {
  return display(fieldOf(table, table.columns[0]), row) || `#${row.id}`;
}

/** The values of a choice, or of a yes or no. */
export function optionsOf(field: Field): string[] {
  return field.type === "boolean" ? ["yes", "no"] : (field.options ?? []);
}

/** The ids of a reference, or the grants of a role. */
export function itemsOf(value = ""): string[] {
  return value ? value.split(",") : [];
}

/** A stored value as the list, the form and the export show it. */
export function display(field: Field, row: Row): string {
  const value = row[field.name] ?? "";
  if (value === "") return "";
  if (field.type === "reference") return row[`${field.name}.label`] || `#${value}`;
  if (field.type === "grants") return itemsOf(value).join(", ");
  return field.decimals ? Number(value).toFixed(field.decimals) : value;
}

/** Says what is wrong with a value that needs no look-up, or gives "". */
export function problemWith(field: Field, value: string): string {
  if (value === "") return field.required ? "Fill this in." : "";
  switch (field.type) {
    case "number":
      return numberProblem(field, value);
    case "date":
      return isDate(value) ? "" : "Enter a date, such as 2026-03-17.";
    case "boolean":
    case "choice":
      return optionsOf(field).includes(value) ? "" : "Choose one of the options.";
    case "reference":
    case "grants":
      return "";
    default:
      return textProblem(field, value);
  }
}

function textProblem({ type, min = 0, max }: Field, value: string): string {
  const { length } = [...value];
  const limit = max ?? (type === "longText" ? 10_000 : 200);
  if (length < min) return `Use at least ${min} characters.`;
  if (length > limit) return `Use at most ${limit} characters.`;
  if (type !== "longText" && value.includes("\n")) return "Write this on one line.";
  return /(?![\t\n])\p{Cc}/u.test(value) ? "Remove the control characters." : "";
}

function numberProblem({ range, decimals, whole }: Field, value: string): string {
  if (!/^-?(\d+(\.\d+)?|\.\d+)$/.test(value)) {
    return whole ? "Enter a whole number." : "Enter a number, such as 12.5.";
  }
  const [before = "", after = ""] = value.replace(/^-?0*/, "").split(".");
  const [places, allowed] = [after.replace(/0+$/, "").length, whole ? 0 : decimals || 6];
  if (places > allowed) {
    if (whole) return "Enter a whole number.";
    return `Use at most ${allowed} decimal ${allowed === 1 ? "place" : "places"}.`;
  }
  if (range && (Number(value) < range[0] || Number(value) > range[1])) {
    return `Enter a number from ${range[0]} to ${range[1]}.`;
  }
  // A 64-bit float gives back any 15 digits exactly.
  return before.length + (decimals || places) > 15 ? "Use at most 15 digits." : "";
}

function isDate(value: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(value) && new Date(value).toJSON()?.slice(0, 10) === value;
}
