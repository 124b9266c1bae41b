import { createServer } from "node:http";
import { expect, test } from "vitest";
import { listening } from "../../cli/testing/process.ts";
import { GUARDED, probe, reply, site } from "../testing/probe.ts";

const STAYS_IN = "guard/protected-answer-stays-in";

/** A stream that never ends, and sends no header for HEAD, as in Node. */
const stream = (text) => (_req, res) =>
  res.writeHead(200, { "Content-Type": "text/event-stream" }).write(text);

test.each([
  ["events", ": hello\n\ndata: order 7 for Ann\n\n"],
  ["no event yet", ": hello\n\n"],
])("a stream with %s is judged without ending", async (_name, text) => {
  const handler = stream(text);
  const [sound, open, home] = await Promise.all([
    probe(site({ handler }), GUARDED),
    probe(site({ handler, allows: () => true }), GUARDED),
    probe(site({ handler, allows: () => true }), { path: "/admin" }),
  ]);
  expect(sound).toMatchObject({ failed: [], passed: expect.arrayContaining([STAYS_IN]) });
  expect(open.failed).toContain(STAYS_IN);
  expect(home.failed).toEqual([]);
});

test("a refusal in the stream's first event is only an odd status", async () => {
  const parts = {
    handler: stream('data: {"order":"blue kettle"}\n\n'),
    refuse: stream("event: error\ndata: Nein\n\n"),
  };
  expect(await probe(site(parts), GUARDED)).toMatchObject({
    exitStatus: 0,
    passed: expect.arrayContaining([STAYS_IN]),
  });
});

test.each([
  [true, []],
  [false, expect.arrayContaining([STAYS_IN])],
])(
  "a WebSocket that stays open, and whose plain GET is a 404, is guarded: %s",
  async (guarded, failed) => {
    const server = createServer((req, res) => reply(res, req.url === "/" ? 200 : 404));
    server.on("upgrade", (req, socket) => {
      const opens = req.url === "/admin" && (!guarded || req.headers["x-api-token"] === "a-secret");
      if (opens)
        socket.write(
          "HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\n\r\n\x81\x02hi",
          "latin1",
        );
      else
        socket.end("HTTP/1.1 401 Unauthorized\r\nConnection: close\r\nContent-Length: 0\r\n\r\n");
    });
    expect(await probe(`http://127.0.0.1:${await listening(server)}`, GUARDED)).toMatchObject({
      failed,
    });
  },
);

const frame = (opcode, text) => Buffer.from([0x80 | opcode, text.length, ...Buffer.from(text)]);
const DATA = frame(1, "The vault holds three towels");
const ASKS = frame(1, '{"type":"auth_required"}');

test.each([
  ["closes on a stranger", DATA, frame(8, ""), 0],
  ["asks a stranger for credentials", DATA, ASKS, 0],
  ["asks everyone for credentials", ASKS, ASKS, 2],
  ["waits for everyone to speak", "", "", 2],
  ["sends its data to a stranger after a ping", DATA, Buffer.concat([frame(9, ""), DATA]), 1],
])("a WebSocket that accepts every handshake and %s", async (_name, user, stranger, exitStatus) => {
  const server = createServer((req, res) => reply(res, req.url === "/" ? 200 : 404));
  server.on("upgrade", (req, socket) => {
    socket.on("error", () => {});
    if (req.url !== "/admin") return socket.end("HTTP/1.1 404 Not Found\r\n\r\n");
    socket.write("HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\n\r\n");
    socket.write(req.headers["x-api-token"] === "a-secret" ? user : stranger);
  });
  const report = await probe(`http://127.0.0.1:${await listening(server)}`, GUARDED);
  expect(report.exitStatus).toBe(exitStatus);
});
