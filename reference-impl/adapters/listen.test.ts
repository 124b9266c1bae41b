import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { quietApp } from "../testing/app.ts";
import { dial, eventually, head, running } from "../testing/socket.ts";

test.each([
  ["localhost:0", "127.0.0.1"],
  ["127.0.0.1:", "127.0.0.1"],
])("run(%j) answers at its url", async (address, host) => {
  const server = await quietApp().app.run(address);
  onTestFinished(() => server.close());
  expect(server.url).toBe(`http://${host}:${server.port}`);
  expect(await (await fetch(server.url)).text()).toBe("Not Found");
});

test.each(["3000", 3000, undefined, "localhost", "http://localhost:3000", ":65536", "::1:80"])(
  "run(%j) says how to write an address",
  async (address) => {
    await expect(quietApp().app.run(address)).rejects.toThrow("write host:port");
  },
);

test("a port in use is named", async () => {
  const { app } = quietApp();
  const address = `localhost:${(await running(app)).port}`;
  await expect(app.run(address)).rejects.toThrow(
    `Cannot listen on ${address}: the port is in use.`,
  );
});

/** A server whose answers wait for `gate`. */
async function gated() {
  const gate = Promise.withResolvers();
  const arrived = [];
  const { app } = quietApp(async (ctx, req, res) => {
    arrived.push(req.url.path);
    await gate.promise;
    res.body = "finished";
  });
  return { server: await running(app), gate, arrived };
}

test("close finishes a request in flight, and does not wait for a silent connection", async () => {
  const { server, gate, arrived } = await gated();
  const silent = dial(server.port, "");
  const busy = dial(server.port, head("GET /"));
  await eventually(() => expect(arrived).toHaveLength(1));
  const closing = server.close(600_000);
  expect(await silent.closed).toBe("");
  gate.resolve();
  await closing;
  expect(await busy.closed).toMatch(/finished$/);
});

test("a request that arrives while closing is answered as its connection's last", async () => {
  const { server, gate, arrived } = await gated();
  const peer = dial(server.port, head("GET /"));
  await eventually(() => expect(arrived).toHaveLength(1));
  void server.close();
  peer.socket.write(head("GET /"));
  await eventually(() => expect(arrived).toHaveLength(2));
  gate.resolve();
  expect(await peer.closed).toMatch(/finished.*Connection: close.*finished$/s);
});

test("close lets a slow client have the whole of a large body", async () => {
  const size = 32 * 2 ** 20;
  const server = await running(
    quietApp((ctx, req, res) => {
      res.body = Buffer.alloc(size, "x");
    }).app,
  );
  const peer = dial(server.port, head("GET /"));
  await once(peer.socket, "data");
  await server.close(600_000);
  const text = await peer.closed;
  expect(text.length - text.indexOf("\r\n\r\n") - 4).toBe(size);
});

test("close cuts off a request that outlasts the grace", async () => {
  const { server, arrived } = await gated();
  const peer = dial(server.port, head("GET /"));
  await eventually(() => expect(arrived).toHaveLength(1));
  await server.close(1);
  expect(await peer.closed).toBe("");
});
