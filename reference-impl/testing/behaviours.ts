import { once } from "node:events";
import { createReadStream } from "node:fs";
import { tick } from "./app.ts";

// What a generated handler may do. Each takes `{ ctx, req, res, run }`. Only a message from another
// process sets `run.over`, so a loop on it that starves the event loop never ends.

const MEBIBYTE = new Uint8Array(2 ** 20);
const noop = () => {};
const iterating = (iterator) => ({ [Symbol.asyncIterator]: () => iterator });

/** Makes an error that `onError` must hear of, unless a handler catches it. */
function fail(run) {
  run.thrown++;
  throw new Error("thrown by the app");
}

async function* repeating(chunk) {
  for (;;) yield chunk;
}

export const NEXT = {
  "awaits next": ({ ctx }) => ctx.next(),
  "forgets to await next": ({ ctx }) => void ctx.next(),
  "leaves next().then floating": ({ ctx }) => void ctx.next().then(noop).then(noop),
  "leaves next().finally floating": ({ ctx }) => void ctx.next().finally(noop),
  "throws in a floating next().then": ({ ctx, run }) => void ctx.next().then(() => fail(run)),
  "leaves Promise.all of next floating": ({ ctx }) => void Promise.all([ctx.next()]),
  "calls next from a timer": ({ ctx }) => void setImmediate(ctx.next),
  "awaits next in a timer": ({ ctx }) => void setImmediate(async () => await ctx.next()),
};

/** After one of these, an error of a later handler need not reach `onError`. */
export const CATCHING = {
  "catches next": ({ ctx }) => ctx.next().catch(noop),
  "races next": ({ ctx }) => Promise.race([ctx.next(), tick()]),
  async "retries next"({ ctx, run }) {
    while (!run.over) await ctx.next().catch(noop);
  },
};

export const OTHER = {
  waits: tick,
  throws: ({ run }) => fail(run),
  "sets 204": ({ res }) => void Object.assign(res, { status: 204 }),
  "sets a length": ({ res }) => res.header.set("Content-Length", "3"),
  "sets a bad length": ({ res }) => res.header.set("Content-Length", "-1"),
  "sets chunked": ({ res }) => res.header.set("Transfer-Encoding", "chunked"),
  "takes over": ({ res }) => void Object.assign(res, { dontRespond: true }),

  "awaits json": ({ req }) => req.json(),
  "drops every reader": ({ req }) => void [req.json(), req.text(), req.bytes(), req.postForm()],
  "leaves json().then floating": ({ req }) => void req.json().then(noop),
  "awaits json in a timer": ({ req }) => void setImmediate(async () => await req.json()),
  async "awaits json late"({ req }) {
    const body = req.json();
    await tick();
    await body;
  },
  async "reads again and again"({ req, run }) {
    while (!run.over) await req.json().catch(noop);
  },

  writes: ({ res }) => res.writer.write("ab"),
  "forgets to await a write": ({ res }) => void res.writer.write("ab").then(noop),
  "writes a number": ({ res }) => void res.writer.write(1),
  "awaits a write in a timer": ({ res }) =>
    void setImmediate(async () => await res.writer.write("ab")),
  "sends the header": ({ res }) => res.writer.writeHeader(200),
  "sends a bad status from a timer": ({ res }) =>
    void setImmediate(() => res.writer.writeHeader(7)),
  "writes without a pause": ({ ctx, res }) => {
    while (!ctx.signal.aborted) res.writer.write(MEBIBYTE);
  },
  async "writes nothing, whatever happens"({ res, run }) {
    while (!run.over) await res.writer.write("").catch(noop);
  },

  ...bodies({
    text: () => "ab",
    "a blob": () => new Blob(["ab"]),
    "a rejected promise": () => Promise.reject(new Error()),
    "a missing file": () => createReadStream(new URL("./missing", import.meta.url)),
    "a failed web stream": () => new ReadableStream({ pull: (it) => it.error(new Error()) }),
    "a stream of objects": () => repeating({}),
    "no iterator": () => iterating(undefined),
    "an iterator of nothing": () => iterating({ next: noop, return: noop }),
    "an iterator that throws": () => iterating({ next: JSON.parse, return: JSON.parse }),
  }),
};

/** These go on until the client leaves. */
export const ENDLESS = {
  "waits for the signal": ({ ctx }) => ctx.signal.aborted || once(ctx.signal, "abort"),
  async "writes until the signal"({ ctx, res }) {
    while (!ctx.signal.aborted) await res.writer.write("ab");
  },
  async "writes for ever"({ res }) {
    for (;;) await res.writer.write(MEBIBYTE);
  },
  ...bodies({
    "an endless stream": () => repeating("ab"),
    "an endless stream of nothing": () => repeating(""),
    "a silent iterator": () => iterating({ next: () => new Promise(noop), return: () => ({}) }),
  }),
};

function bodies(makers) {
  return Object.fromEntries(
    Object.entries(makers).map(([name, make]) => [
      `answers with ${name}`,
      ({ res }) => void Object.assign(res, { body: make() }),
    ]),
  );
}
