import { appendFileSync } from "node:fs";
import { DatabaseSync } from "node:sqlite";
import { setImmediate } from "node:timers/promises";
import type { Row, Table } from "./fields.ts";
import { migrate } from "./migrate.ts";
import { countSql, insertSql, quote, selectSql, updateSql } from "./sql.ts";
import { type Query, Queue, type Store, type Writer } from "./store.ts";

/** node:sqlite blocks, so a long read lets other requests in after this many rows. */
const ROWS_PER_TURN = 500;

function connect(file: string): DatabaseSync {
  const db = new DatabaseSync(file);
  // With a write-ahead log, readers and the writer do not wait for each other.
  // FULL puts each commit on the disk before it returns.
  db.exec("PRAGMA busy_timeout = 10000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
  return db;
}

/** Opens or creates the file, and brings its tables in line with the models. */
export async function openSqlite(file: string, tables: Table[]): Promise<Store> {
  // It holds password hashes, so a new file is for its owner alone.
  appendFileSync(file, "", { mode: 0o600 });
  const [writer, reader, queue] = [connect(file), new Connection(connect(file)), new Queue()];
  const store: Store = {
    count: (table, query) => reader.count(table, query),
    async *each(table, query) {
      if (query.limit !== undefined) return yield* reader.each(table, query);
      // An open statement holds its connection at one moment, so an export gets its own.
      const db = connect(file);
      try {
        const [sql, ...values] = selectSql(table, query);
        const statement = db.prepare(sql);
        let read = 0;
        for (const row of statement.iterate(...values)) {
          yield toRow(row);
          if (++read % ROWS_PER_TURN === 0) await setImmediate();
        }
      } finally {
        db.close();
      }
    },
    write: (work) =>
      queue.run(async () => {
        writer.exec("BEGIN IMMEDIATE");
        try {
          const result = await work(new Connection(writer));
          writer.exec("COMMIT");
          return result;
        } finally {
          if (writer.isTransaction) writer.exec("ROLLBACK");
        }
      }),
  };
  await store.write(async () => {
    for (const table of tables) {
      try {
        migrate(writer, table);
      } catch (cause) {
        throw new Error(`The model "${table.slug}": ${(cause as Error).message}.`, { cause });
      }
    }
  });
  return store;
}

function toRow(columns: Record<string, unknown>): Row {
  const row: Row = {};
  for (const name in columns) row[name] = String(columns[name] ?? "");
  return row;
}

class Connection implements Writer {
  readonly #db: DatabaseSync;

  constructor(db: DatabaseSync) {
    this.#db = db;
  }

  async *each(table: Table, query: Query): AsyncIterable<Row> {
    const [sql, ...values] = selectSql(table, query);
    yield* this.#db
      .prepare(sql)
      .all(...values)
      .map(toRow);
  }

  async count(table: Table, query: Query): Promise<number> {
    const [sql, ...values] = countSql(table, query);
    return Number(this.#db.prepare(sql).get(...values)?.n);
  }

  async insert(table: Table, row: Row): Promise<string> {
    const [sql, ...values] = insertSql(table, row);
    return String(this.#db.prepare(sql).run(...values).lastInsertRowid);
  }

  async update(table: Table, id: string, changes: Row): Promise<void> {
    const [sql, ...values] = updateSql(table, id, changes);
    this.#db.prepare(sql).run(...values);
  }

  async delete(table: Table, id: string): Promise<void> {
    this.#db.prepare(`DELETE FROM ${quote(table.slug)} WHERE id = ?`).run(id);
  }
}
