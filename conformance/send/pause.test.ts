import { createServer } from "node:http";
import { expect, test } from "vitest";
import { listening } from "../cli/testing/process.ts";
import { Client } from "./client.ts";
import { connectToAny, openSocket } from "./socket.ts";
import { parseTarget } from "./target.ts";
import { RawConnection } from "./wire/connection.ts";

const GET = { method: "GET", target: "/", headers: [], body: "" };
const TIMEOUT_MS = 400;

/** Stops this process for longer than the timeout, as a busy machine might. */
function pause() {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, TIMEOUT_MS + 50);
}

async function targetOf(listener) {
  const port = await listening(createServer(listener));
  return parseTarget(`localhost:${port}`, { timeoutMs: TIMEOUT_MS });
}

test("a pause while connecting fails nothing", async () => {
  const opening = openSocket(await targetOf());
  setImmediate(pause);
  const socket = await opening;
  expect(socket.remoteAddress).toBe("127.0.0.1");
  socket.destroy();
});

test("a pause while a response is awaited fails nothing", async () => {
  const target = await targetOf((_req, res) => {
    pause();
    setTimeout(() => res.end("ok"), 5);
  });
  const client = new Client(target);
  expect(await client.send(GET)).toMatchObject({ status: 200 });
  client.close();

  const raw = await RawConnection.open(target);
  raw.write("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
  expect(await raw.read("GET")).toMatchObject({ status: 200 });
  raw.close();
});

test("when no address accepts, the cause is a refusal and not a missing route", async () => {
  const server = createServer();
  const port = await listening(server);
  await new Promise((resolve) => server.close(resolve));
  await expect(connectToAny(["::1", "127.0.0.1"], port, new Promise(() => {}))).rejects.toThrow(
    "ECONNREFUSED",
  );
});
