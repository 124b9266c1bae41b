import { fieldOf, itemsOf, type Row, type Table } from "./fields.ts";
import { type Query, Queue, type Store, type Writer } from "./store.ts";

/** Keeps the rows in memory, for the demo. It answers every query as SQLite does. */
export class MemoryStore implements Store, Writer {
  readonly #queue = new Queue();
  /** A change replaces a table's array, so a transaction can work on a copy of this map. */
  #tables = new Map<string, { rows: Row[]; lastId: number }>();

  write<T>(work: (tx: Writer) => Promise<T>): Promise<T> {
    return this.#queue.run(async () => {
      const tx = new MemoryStore();
      tx.#tables = new Map(this.#tables);
      const result = await work(tx);
      this.#tables = tx.#tables;
      return result;
    });
  }

  async *each(table: Table, query: Query): AsyncIterable<Row> {
    const { sort, offset = 0, limit = Infinity } = query;
    const rows = this.#matching(table, query).map((row) => this.#withLabels(table, row));
    if (sort) {
      const keys = new Map(rows.map((row) => [row, sortKey(table, sort, row)]));
      const isAfter = (a: Row, b: Row): number => Number((keys.get(a) ?? 0) > (keys.get(b) ?? 0));
      rows.sort((a, b) => isAfter(a, b) - isAfter(b, a));
    }
    if (query.descending) rows.reverse();
    yield* rows.slice(offset, offset + limit);
  }

  async count(table: Table, query: Query): Promise<number> {
    return Math.min(this.#matching(table, query).length, query.limit ?? Infinity);
  }

  async insert(table: Table, row: Row): Promise<string> {
    const { rows, lastId } = this.#get(table);
    const blank = table.fields.map(({ name, type }) => [name, type === "boolean" ? "no" : ""]);
    const id = String(lastId + 1);
    const added = { ...Object.fromEntries(blank), trashed: "no", ...row, id, version: "1" };
    this.#tables.set(table.slug, { rows: [...rows, added], lastId: lastId + 1 });
    return id;
  }

  async update(table: Table, id: string, changes: Row): Promise<void> {
    const { rows, lastId } = this.#get(table);
    const change = (row: Row): Row =>
      row.id === id ? { ...row, ...changes, version: String(Number(row.version) + 1) } : row;
    this.#tables.set(table.slug, { rows: rows.map(change), lastId });
  }

  async delete(table: Table, id: string): Promise<void> {
    const { rows, lastId } = this.#get(table);
    this.#tables.set(table.slug, { rows: rows.filter((row) => row.id !== id), lastId });
  }

  #get({ slug }: Table): { rows: Row[]; lastId: number } {
    return this.#tables.get(slug) ?? { rows: [], lastId: 0 };
  }

  #matching(table: Table, { where = {}, search, searchIn = [] }: Query): Row[] {
    const has = (row: Row, [name, value = ""]: [string, string | undefined]): boolean =>
      table.fields.some((field) => field.name === name && field.many)
        ? itemsOf(row[name]).includes(value)
        : row[name] === value;
    const contains = (text = ""): boolean =>
      text.toLowerCase().includes(search?.toLowerCase() ?? "");
    return this.#get(table)
      .rows.filter((row) => Object.entries(where).every((entry) => has(row, entry)))
      .filter((row) => !search || searchIn.some((name) => contains(row[name])));
  }

  #withLabels(table: Table, row: Row): Row {
    const labelled = { ...row };
    for (const { name, target } of table.fields) {
      if (!target) continue;
      const others = this.#get(target).rows.filter(({ id = "" }) =>
        itemsOf(row[name]).includes(id),
      );
      labelled[`${name}.label`] = others.map((other) => other[target.columns[0]]).join(", ");
    }
    return labelled;
  }
}

function sortKey(table: Table, name: string, row: Row): string | number {
  const { type, options, target, many } = fieldOf(table, name);
  if (target && !many)
    return sortKey(target, target.columns[0], { [target.columns[0]]: row[`${name}.label`] });
  const value = row[many ? `${name}.label` : name] ?? "";
  if (type === "number") return value ? Number(value) : -Infinity;
  // SQLite's NOCASE knows only the letters A to Z.
  return options?.indexOf(value) ?? value.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}
