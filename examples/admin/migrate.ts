import type { DatabaseSync } from "node:sqlite";
import { type Field, fieldOf, type Table } from "./fields.ts";
import { quote, sortKey, storedFields } from "./sql.ts";

/** An index is named by its definition, so one whose definition has changed is replaced. */
const INDEX_PREFIX = "admin: ";

function columnType({ type, many }: Field): string {
  if (type === "number") return "REAL";
  return type === "reference" && !many ? "INTEGER" : "TEXT";
}

/** Indexes each unique field, reference and order of the list, and each order under each filter. */
function indexesOf(table: Table): Map<string, string> {
  const indexes = new Map<string, string>();
  const add = (kind: string, keys: string): void => {
    const on = `${quote(table.slug)} (${keys})`;
    indexes.set(
      INDEX_PREFIX + on,
      `CREATE ${kind} IF NOT EXISTS ${quote(INDEX_PREFIX + on)} ON ${on}`,
    );
  };
  const addOrders = (keys: string): void => {
    for (const field of table.columns.map((name) => fieldOf(table, name))) {
      if (!field.target) add("INDEX", `${keys}, ${sortKey(field)}`);
    }
    add("INDEX", keys);
  };
  for (const { name, unique, target, many } of storedFields(table)) {
    if (unique) add("UNIQUE INDEX", quote(name));
    if (many) continue;
    if (table.filters?.includes(name)) addOrders(`trashed, ${quote(name)}`);
    else if (target) add("INDEX", `trashed, ${quote(name)}`);
  }
  addOrders("trashed");
  return indexes;
}

/** Adds the table, columns and indexes that a model lacks. It never drops or changes a column. */
export function migrate(db: DatabaseSync, table: Table): void {
  db.exec(`CREATE TABLE IF NOT EXISTS ${quote(table.slug)} (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    version INTEGER NOT NULL DEFAULT 1,
    trashed TEXT NOT NULL DEFAULT 'no'
  ) STRICT`);
  const column = db.prepare("SELECT type FROM pragma_table_info(?) WHERE name = ? COLLATE NOCASE");
  for (const field of storedFields(table)) {
    const [found, type] = [column.get(table.slug, field.name)?.type, columnType(field)];
    const initial = field.type === "boolean" ? "DEFAULT 'no'" : "";
    if (!found)
      db.exec(`ALTER TABLE ${quote(table.slug)} ADD ${quote(field.name)} ${type} ${initial}`);
    else if (found !== type) {
      throw new Error(
        `the field "${field.name}" is stored as ${found}, not ${type}. Give it a new name, or convert the column`,
      );
    }
  }
  const wanted = indexesOf(table);
  for (const row of db.prepare("SELECT name FROM pragma_index_list(?)").all(table.slug)) {
    const name = String(row.name);
    if (name.startsWith(INDEX_PREFIX) && !wanted.has(name)) db.exec(`DROP INDEX ${quote(name)}`);
  }
  for (const sql of wanted.values()) db.exec(sql);
}
