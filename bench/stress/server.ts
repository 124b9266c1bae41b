import { setTimeout as sleep } from "node:timers/promises";
import { Application } from "../../reference-impl/index.ts";
import { timing } from "../../reference-impl/middleware/index.ts";
import { answer } from "./child.ts";
import { type Memory, measureMemory } from "./memory.ts";

/** What only the server can know. */
export interface Census extends Memory {
  errorsReported: number;
  /** Uploads that a handler took for whole. Every one that is sent is cut short or too large. */
  uploadsAccepted: number;
  /** Handlers and streams that have started and not finished. */
  unfinished: number;
}

const counts = { errorsReported: 0, uploadsAccepted: 0, unfinished: 0 };
const gate = Promise.withResolvers<void>();
let held = 0;

async function* endless(): AsyncGenerator<Uint8Array> {
  counts.unfinished++;
  try {
    for (;;) yield new Uint8Array(16 * 1024);
  } finally {
    counts.unfinished--;
  }
}

const app = new Application();
app.setConfig("logging:disable", "true");
app.onError = () => void counts.errorsReported++;
app.use(timing());
app.get("/hello/{name}", (_ctx, req, res) => {
  res.body = `Hello, ${req.params.name}!`;
});
app.post("/json", async (_ctx, req, res) => {
  res.body = await req.json();
});
app.get("/throw", () => {
  throw new Error("a secret");
});
app.post("/upload", async (_ctx, req) => {
  counts.unfinished++;
  await req.bytes().finally(() => counts.unfinished--);
  counts.uploadsAccepted++;
});
app.get("/download", (_ctx, _req, res) => {
  res.body = endless();
});
app.get("/held/{name}", async (_ctx, req, res) => {
  held++;
  await gate.promise;
  res.body = `Goodbye, ${req.params.name}!`;
});

const server = app.run("localhost:0");

answer({
  url: async () => (await server).url,
  held: () => held,
  async census(): Promise<Census> {
    // The last clients to leave may not have been noticed yet.
    for (let tries = 0; tries < 100 && counts.unfinished > 0; tries++) await sleep(50);
    return { ...(await measureMemory()), ...counts };
  },
  async close(): Promise<boolean> {
    const closed = (await server).close();
    setTimeout(gate.resolve, 100);
    await closed;
    return true;
  },
});
