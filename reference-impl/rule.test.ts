import { once } from "node:events";
import { execaNode } from "execa";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { CATCHING, ENDLESS, NEXT, OTHER } from "./testing/behaviours.ts";
import { dial, head } from "./testing/socket.ts";

const oneOf = (table, weight) => ({ arbitrary: fc.constantFrom(...Object.keys(table)), weight });
const behaviour = fc.oneof(oneOf(NEXT, 8), oneOf(CATCHING, 1), oneOf(OTHER, 12), oneOf(ENDLESS, 2));
const handlers = (maxLength) => fc.array(fc.array(behaviour, { maxLength: 4 }), { maxLength });
const apps = fc.record({ route: handlers(2), middleware: handlers(3), brokenLog: fc.boolean() });

const JSON_HEAD = ["Content-Type: application/json", "Connection: close"];
const post = (framing, body) => head("POST /", ...JSON_HEAD, framing) + body;
const REQUESTS = {
  GET: head("GET /", ...JSON_HEAD),
  HEAD: head("HEAD /", ...JSON_HEAD),
  "HTTP/1.0": "GET / HTTP/1.0\r\n\r\n",
  "good JSON": post("Content-Length: 2", "{}"),
  "bad JSON": post("Content-Length: 1", "{"),
  "a bad chunk": post("Transfer-Encoding: chunked", "1\r\n{\r\nzz\r\n"),
  "too much": post("Transfer-Encoding: chunked", `100001\r\n${" ".repeat(0x100001)}\r\n0\r\n\r\n`),
  "half a body": post("Content-Length: 9", "{"),
};
const FETCHES = [{ method: "GET" }, { method: "HEAD" }, { method: "POST", body: "{" }];
const clients = fc.record({
  request: fc.constantFrom(...Object.keys(REQUESTS), ...FETCHES),
  leaves: fc.constantFrom("never", "never", "by closing", "by a reset"),
});

/** Gives a way to ask the server's process a question, which fails if that has ended or stalled. */
async function startServer() {
  const server = execaNode(new URL("./testing/behaviours-main.ts", import.meta.url), {
    nodeOptions: [],
    reject: false,
  });
  onTestFinished(() => void server.kill("SIGKILL"));
  await server.getOneMessage();
  return async (name, value) => {
    const watchdog = setTimeout(() => server.kill("SIGKILL"), 30_000);
    try {
      const [[answer]] = await Promise.all([
        server.getOneMessage(),
        server.sendMessage([name, value]),
      ]);
      return answer;
    } catch {
      const { stderr, signal } = await server;
      throw new Error(signal ? `The server stalled at "${name}".` : `The server ended:\n${stderr}`);
    } finally {
      clearTimeout(watchdog);
    }
  };
}

function visit(ask, port, request) {
  if (typeof request !== "string") {
    const sent = ask("fetch", request);
    return { sent, answered: () => ask("answered"), leave: () => ask("leave") };
  }
  const { socket, closed } = dial(port, REQUESTS[request]);
  return {
    sent: once(socket, "connect"),
    answered: () => closed,
    leave: (how) => (how === "by a reset" ? socket.resetAndDestroy() : socket.destroy()),
  };
}

test("no client, and no misuse of next, the readers or the writer, ends or stalls the process", async () => {
  const ask = await startServer();
  const property = fc.asyncProperty(apps, clients, async (app, { request, leaves }) => {
    const behaviours = [...app.route, ...app.middleware].flat();
    const endless = behaviours.some((name) => name in ENDLESS);
    // Behind a large body that nobody reads, Node cannot see that the client has left.
    fc.pre(!(endless && request === "too much"));
    const client = visit(ask, await ask("build", app), request);
    await client.sent;
    await ask("started");
    // The process answers this while the request is under way.
    await ask("over");

    if (leaves === "never" && !endless && request !== "half a body") await client.answered();
    await client.leave(leaves);

    // Every handler has ended, none ran twice, and no error was lost.
    const { thrown, heard, mostRuns } = await ask("outcome");
    expect(mostRuns).toBeLessThanOrEqual(1);
    if (!behaviours.some((name) => name in CATCHING)) expect(heard).toBe(thrown);
  });
  // A process that has ended cannot try the smaller cases.
  await fc.assert(property, { seed: 1, numRuns: 400, endOnFailure: true });
});
