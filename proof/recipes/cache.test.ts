import { once } from "node:events";
import { connect, createServer } from "node:net";
import { Duplex } from "node:stream";
import { describe, expect, onTestFinished, test } from "vitest";
import { Application } from "../../reference-impl/index.ts";
import { chain } from "../../reference-impl/middleware/index.ts";
import { cached, forget, limited } from "../../site/snippets/recipes/cache/cache.ts";
import { Memcached } from "../../site/snippets/recipes/cache/memcached.ts";
import { hasMemcached, startMemcached } from "./testing/memcached.ts";

const AWKWARD = new Map([
  ["lines", Buffer.from("a\r\nEN\r\nVA 1\r\n")],
  ["empty", Buffer.alloc(0)],
  ["bytes", Buffer.from([0, 255, 13])],
]);

/** A client, and the sockets that it has opened. `tap` may change the chunks that it receives. */
function clientOf(port, { tap, timeoutMs = 60_000 } = {}) {
  const sockets = [];
  const client = new Memcached(() => {
    const socket = connect(port, "127.0.0.1");
    sockets.push(socket);
    return tap ? Duplex.from({ writable: socket, readable: tap(socket) }) : socket;
  }, timeoutMs);
  onTestFinished(() => client.close());
  return { client, sockets };
}

const getAwkward = (client) => client.gets(["lines", "missing", "empty", "bytes"]);

describe.skipIf(!hasMemcached)("the memcached client", () => {
  test("reads a reply the same wherever it is split", async () => {
    let split = 0;
    let received = 0;
    async function* tap(socket) {
      for await (const chunk of socket) {
        const at = Math.max(split - received, 0);
        received += chunk.length;
        yield* [chunk.subarray(0, at), chunk.subarray(at)].filter((part) => part.length > 0);
      }
    }
    const { client } = clientOf((await startMemcached()).port, { tap });
    await client.sets(AWKWARD, 60);
    for (split = 1; split < received; split++) {
      received = 0;
      expect(await getAwkward(client), `split at ${split}`).toEqual(AWKWARD);
    }
    expect(split).toBeGreaterThan(40);
  });

  test("fails a batch with a refused item, and stays in step", async () => {
    const { client, sockets } = clientOf((await startMemcached()).port);
    const storing = client.sets(new Map([["huge", Buffer.alloc(2 << 20)], ...AWKWARD]), 60);
    const queued = getAwkward(client);
    await expect(storing).rejects.toThrow("huge: SERVER_ERROR object too large");
    expect(await queued).toEqual(AWKWARD);
    await client.deletes(["lines", "missing", "bytes"]);
    expect([...(await getAwkward(client)).keys()]).toEqual(["empty"]);
    expect(sockets).toHaveLength(1);
  });

  test("drops a connection that is out of step, with the batches queued on it", async () => {
    const { client, sockets } = clientOf((await startMemcached()).port);
    await client.sets(AWKWARD, 60);
    sockets[0].write("nonsense\r\n");
    const outcomes = await Promise.allSettled([client.gets(["bytes"]), client.gets(["lines"])]);
    expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "rejected"]);
    expect(await getAwkward(client)).toEqual(AWKWARD);
    expect(sockets).toHaveLength(2);
  });

  test("gives up on a silent server", async () => {
    const silent = createServer((socket) => socket.resume()).listen(0, "127.0.0.1");
    onTestFinished(() => void silent.close());
    await once(silent, "listening");
    const { client } = clientOf(silent.address().port, { timeoutMs: 50 });
    await expect(client.gets(["a"])).rejects.toThrow("did not answer in time");
  });

  test("refuses a bad key or lifetime before anything is sent", async () => {
    const { client, sockets } = clientOf((await startMemcached()).port);
    for (const key of ["", "a b", "a\r\nflush_all", "a\n", "é".repeat(126)]) {
      await expect(client.gets(["good", key])).rejects.toThrow(RangeError);
      await expect(client.sets(new Map([...AWKWARD, [key, Buffer.alloc(1)]]), 60)).rejects.toThrow(
        RangeError,
      );
      await expect(client.deletes(["good", key])).rejects.toThrow(RangeError);
    }
    for (const seconds of [0, 0.5, 31 * 24 * 3600]) {
      await expect(client.sets(AWKWARD, seconds)).rejects.toThrow(RangeError);
    }
    expect(sockets).toEqual([]);
    await client.deletes(["é".repeat(125)]);
  });
});

describe.skipIf(!hasMemcached)("the cache and the shared limit", () => {
  const userOf = async (ctx, req) => req.header.get("X-User");
  const showUser = (ctx, req, res) => {
    res.body = { user: req.header.get("X-User") };
  };

  function instance(port, handler = showUser) {
    const { client } = clientOf(port);
    const app = new Application();
    const errors = [];
    app.setConfig("logging:disable", "true");
    app.onError = (error) => errors.push(error);
    app.get(
      "/",
      chain(limited(client, "api", 60, 60, userOf), cached(client, 60, userOf), handler),
    );
    const get = (user) =>
      app.fetch(new Request("http://localhost/a?b", { headers: { "X-User": user } }));
    const ask = async (user) => {
      const response = await get(user);
      return `${(await response.json()).user} ${response.headers.get("X-Cache")}`;
    };
    return { client, errors, get, ask };
  }

  test("instances share copies, and users do not", async () => {
    const { port } = await startMemcached();
    const [one, other] = [instance(port), instance(port)];
    expect(await one.ask("alice")).toBe("alice miss");
    expect(await other.ask("alice")).toBe("alice hit");
    expect(await other.ask("bob")).toBe("bob miss");
    expect(await one.ask("")).toBe(" null");
    await forget(one.client, "alice", ["/other", "/a?b"]);
    expect(await other.ask("alice")).toBe("alice miss");
    expect(await one.ask("bob")).toBe("bob hit");
  });

  test("two instances share one limit", async () => {
    const { port } = await startMemcached();
    const apps = [instance(port), instance(port)];
    const responses = await Promise.all(
      Array.from({ length: 200 }, (_, n) => apps[n % 2].get("alice")),
    );
    const refused = responses.filter(({ status }) => status === 429);
    expect(responses.filter(({ ok }) => ok)).toHaveLength(60);
    expect(refused).toHaveLength(140);
    expect(refused[0].headers.get("Retry-After")).toMatch(/^([1-5]?\d|60)$/);
    expect(await apps[0].ask("bob")).toBe("bob miss");
  });

  test("visitors are counted by address, whatever their port", async () => {
    const limit = limited(clientOf((await startMemcached()).port).client, "api", 1, 60, () => "");
    const passed = [];
    for (const remoteAddr of ["[::1]:1", "[::1]:2", "[::2]:1"]) {
      await limit(
        { next: () => passed.push(remoteAddr) },
        { remoteAddr },
        { header: new Headers() },
      );
    }
    expect(passed).toEqual(["[::1]:1", "[::2]:1"]);
  });

  test("with memcached down, the app serves uncached and reports it", async () => {
    const { port, stop } = await startMemcached();
    const app = instance(port);
    await app.ask("alice");
    await stop();
    expect([await app.ask("alice"), await app.ask("alice")]).toEqual(["alice miss", "alice miss"]);
    expect(app.errors).toHaveLength(4);
  });

  test.for([
    ["text with a header", 1, { body: "text", header: ["Content-Language", "en"] }],
    ["a cookie", 2, { body: "text", header: ["Set-Cookie", "a=1"] }],
    ["Vary", 2, { body: "text", header: ["Vary", "Accept-Language"] }],
    ["no-store", 2, { body: "text", header: ["Cache-Control", "no-store"] }],
    ["no body", 2, {}],
    ["an error", 2, { body: new Error("failed") }],
    ["a 503", 2, { body: "Later.", status: 503 }],
    ["bytes", 2, { body: Buffer.from("text") }],
  ])("for %s, two requests run the handler %i times", async ([, times, { header, ...set }]) => {
    let runs = 0;
    const app = instance((await startMemcached()).port, (ctx, req, res) => {
      runs++;
      if (header) res.header.set(...header);
      Object.assign(res, set);
    });
    const answer = async () => {
      const response = await app.get("alice");
      const headers = [...response.headers].filter(([name]) => name !== "x-cache");
      return [response.status, headers, await response.text()];
    };
    expect(await answer()).toEqual(await answer());
    expect(runs).toBe(times);
  });
});
