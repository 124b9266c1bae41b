// Builds SQLite's statements. Names come from the models, and every value is a parameter.

import { type Field, fieldOf, type Row, type Table } from "./fields.ts";
import type { Query } from "./store.ts";

export type Statement = [sql: string, ...values: (string | number | null)[]];

export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export function storedFields(table: Table): Field[] {
  return table.fields.filter(({ type }) => type !== "password");
}

/** What to order by, so that a column sorts as its type. An index on it has the same text. */
export function sortKey({ name, type, options }: Field): string {
  if (type === "number") return quote(name);
  if (!options) return `${quote(name)} COLLATE NOCASE`;
  const cases = options.map((option, at) => `WHEN '${option.replaceAll("'", "''")}' THEN ${at}`);
  return `CASE ${quote(name)} ${cases.join(" ")} END`;
}

function holds(list: string, id: string): string {
  return `instr(',' || ${list} || ',', ',' || ${id} || ',')`;
}

/** Reads `what` from the rows that a reference of the row `t` leads to. */
function referred({ name, many }: Field, target: Table, what: string): string {
  const isReferred = many ? holds(`t.${quote(name)}`, "r.id") : `r.id = t.${quote(name)}`;
  const one = many ? `group_concat(${what}, ', ' ORDER BY r.id)` : what;
  return `(SELECT ${one} FROM ${quote(target.slug)} r WHERE ${isReferred})`;
}

/** The operator and the pattern that find this text, in any case and with no wildcards. */
function containing(search: string): [string, string] {
  if (/^[ -~]*$/.test(search)) return ["LIKE ? ESCAPE '!'", `%${search.replace(/[%_!]/g, "!$&")}%`];
  // LIKE is faster, but knows the case of A to Z only. For GLOB, "é" becomes [éÉ].
  const parts = Array.from(search, (letter) => {
    const cases = new Set([letter, letter.toLowerCase(), letter.toUpperCase()]);
    const single = [...cases].filter((form) => [...form].length === 1);
    return single.length > 1 || "*?[".includes(letter) ? `[${single.join("")}]` : letter;
  });
  // SQLite would end the pattern at a NUL. No field holds a control character.
  return ["GLOB ?", `*${parts.join("").replaceAll("\0", "\x01")}*`];
}

function matching(table: Table, { where = {}, search, searchIn = [] }: Query): Statement {
  const isList = (name: string): boolean => table.fields.some((f) => f.name === name && f.many);
  const tests = Object.keys(where).map((name) =>
    isList(name) ? holds(quote(name), "?") : `${quote(name)} IS ?`,
  );
  const values = valuesOf(where);
  if (search) {
    const [operator, pattern] = containing(search);
    tests.push(`(${searchIn.map((name) => `${quote(name)} ${operator}`).join(" OR ")})`);
    values.push(...searchIn.map(() => pattern));
  }
  return [`FROM ${quote(table.slug)} t WHERE ${tests.join(" AND ") || "TRUE"}`, ...values];
}

function valuesOf(row: Row): (string | null)[] {
  return Object.values(row).map((value) => value || null);
}

function orderOf(table: Table, { sort, descending }: Query): string {
  const keys = sort ? [orderKey(fieldOf(table, sort)), "id"] : ["id"];
  return keys.map((key) => (descending ? `${key} DESC` : key)).join(", ");
}

function orderKey(field: Field): string {
  if (!field.target) return sortKey(field);
  const label = fieldOf(field.target, field.target.columns[0]);
  const key = field.many ? quote(label.name) : sortKey(label);
  return `${referred(field, field.target, key)} COLLATE NOCASE`;
}

export function selectSql(table: Table, query: Query): Statement {
  const columns = ["id", "version", "trashed"];
  for (const field of storedFields(table)) {
    const { name, target } = field;
    columns.push(`${quote(name)} AS ${quote(name)}`); // In the model's case, not the table's.
    if (!target) continue;
    columns.push(
      `${referred(field, target, quote(target.columns[0]))} AS ${quote(`${name}.label`)}`,
    );
  }
  const [from, ...values] = matching(table, query);
  const sql = `SELECT ${columns.join(", ")} ${from} ORDER BY ${orderOf(table, query)}`;
  return [`${sql} LIMIT ? OFFSET ?`, ...values, query.limit ?? -1, query.offset ?? 0];
}

/** Goes by id, since any other index would make a search jump about in the file. */
export function countSql(table: Table, query: Query): Statement {
  const [from, ...values] = matching(table, query);
  const sql = `SELECT count(*) AS n FROM (SELECT 1 ${from} ORDER BY id LIMIT ?)`;
  return [sql, ...values, query.limit ?? -1];
}

export function insertSql(table: Table, row: Row): Statement {
  const names = ["version", ...Object.keys(row).map(quote)];
  const marks = names.map(() => "?");
  return [`INSERT INTO ${quote(table.slug)} (${names}) VALUES (${marks})`, 1, ...valuesOf(row)];
}

export function updateSql(table: Table, id: string, changes: Row): Statement {
  const sets = [
    "version = version + 1",
    ...Object.keys(changes).map((name) => `${quote(name)} = ?`),
  ];
  return [`UPDATE ${quote(table.slug)} SET ${sets} WHERE id = ?`, ...valuesOf(changes), id];
}
