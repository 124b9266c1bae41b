import type { Row, Table } from "./fields.ts";

/** All that the admin needs from a database. */
export interface Store extends Reader {
  /** Runs one transaction at a time. If `work` throws, none of its changes is kept. */
  write<T>(work: (tx: Writer) => Promise<T>): Promise<T>;
}

export interface Reader {
  /** Without a limit, it reads the rows only as they are asked for. */
  each(table: Table, query: Query): AsyncIterable<Row>;
  /** Counts the rows that match, and stops at the limit. */
  count(table: Table, query: Query): Promise<number>;
}

export interface Writer extends Reader {
  /** Gives the row version 1 and an id that was never used, and returns the id. */
  insert(table: Table, row: Row): Promise<string>;
  /** Also adds 1 to the row's version. */
  update(table: Table, id: string, changes: Row): Promise<void>;
  delete(table: Table, id: string): Promise<void>;
}

/** Column names come from the models, never from a request. */
export interface Query {
  /** Each column has this value, or holds this id if it is a reference to many. */
  where?: Row;
  /** One of the columns `searchIn` contains this, in any case. */
  search?: string;
  searchIn?: string[];
  /** A field's name. Equal rows go by id, so that no row is on two pages. */
  sort?: string;
  descending?: boolean;
  offset?: number;
  limit?: number;
}

export async function findAll(store: Reader, table: Table, query: Query): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const row of store.each(table, query)) rows.push(row);
  return rows;
}

export async function findOne(store: Reader, table: Table, where: Row): Promise<Row | undefined> {
  return (await findAll(store, table, { where, limit: 1 }))[0];
}

/** Runs jobs one after another, in the order that they came. */
export class Queue {
  #last: Promise<unknown> = Promise.resolve();

  run<T>(job: () => Promise<T>): Promise<T> {
    const result = this.#last.then(job);
    this.#last = result.catch(() => {});
    return result;
  }
}
