// The demo that the manual's checks run on: made-up rows in memory, and accounts that anyone can
// use. The download has start.ts in its place, and leaves out memory.ts and demo.json.

import type { Request } from "../../reference-impl/index.ts";
import { sessions } from "./accounts.ts";
import DEMO from "./demo.json" with { type: "json" };
import type { Row, Table } from "./fields.ts";
import { MemoryStore } from "./memory.ts";
import { models, settings } from "./models.ts";
import { Attempts, digest } from "./password.ts";
import { allModels, newAdmin } from "./routes.ts";
import type { Query, Writer } from "./store.ts";
import type { Backend } from "./visit.ts";

/** Two searches show the 500 page. */
class DemoStore extends MemoryStore {
  override async count(table: Table, query: Query): Promise<number> {
    if (query.search === "outage") throw new Error("The database refused the password hunter2.");
    if (query.search === "crash") throw new TypeError("A bug near the password hunter2.");
    return super.count(table, query);
  }
}

const all = allModels(settings, models);
const backends = new Map<string, Promise<Backend>>();

export async function addDemoRows(tx: Writer): Promise<void> {
  const tables: Record<string, string[][]> = DEMO;
  for (const table of [...all, sessions]) {
    const [names = [], ...lines] = tables[table.slug] ?? [];
    for (const line of lines) {
      const row: Row = Object.fromEntries(names.map((name, at) => [name, line[at]]));
      if (row.token) row.token = await digest(row.token);
      await tx.insert(table, row);
    }
  }
}

async function newBackend(): Promise<Backend> {
  const store = new DemoStore();
  await store.write(addDemoRows);
  return { store, attempts: new Attempts() };
}

/** Gives each X-Demo-Run its own copy of the data. */
function backendOf(req: Request): Promise<Backend> {
  const run = req.header.get("X-Demo-Run");
  const backend = backends.get(run) ?? newBackend();
  backends.set(run, backend);
  if (backends.size > 1000) backends.delete(backends.keys().next().value as string);
  return backend;
}

export const app = newAdmin(settings, all, backendOf);
