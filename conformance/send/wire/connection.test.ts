import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { bodyText } from "../../model/exchange.ts";
import { NoAnswer } from "../no-answer.ts";
import { rawServer } from "../testing/raw-server.ts";
import { RawConnection } from "./connection.ts";

const OK = "HTTP/1.1 200 OK\r\n";
const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n\r\n`;
const HI = `${OK}Content-Length: 2\r\n\r\nhi`;

async function connectTo(onConnection, options = {}) {
  const connection = await RawConnection.open(await rawServer(onConnection, options));
  onTestFinished(() => connection.close());
  return connection;
}

const sending = (text) => connectTo((socket) => socket.end(text));

test.each([
  ["length", HI, false],
  ["length", "HTTP/1.1 200\r\ncontent-length: 2\r\nContent-Length:2, 2 \r\n\r\nhi", false],
  ["length", `${OK}Connection: x, Close\r\nContent-Length: 2\r\n\r\nhi`, true],
  ["length", HI.replace("1.1", "1.0"), true],
  ["chunked", `${CHUNKED}1;a=b\r\nh\r\n01\r\ni\r\n0\r\nX: y\r\n\r\n`, false],
  ["close", `${OK}\r\nhi`, true],
])("reads a body framed by %s: %j", async (framing, text, last) => {
  const connection = await sending(text);
  const response = await connection.read("GET");
  expect(response).toMatchObject({ status: 200, framing, last });
  expect(bodyText(response)).toBe("hi");
  expect(await connection.readUnlessClosed("GET")).toBeUndefined();
  expect(connection.closed).toBe(true);
});

test("reads interim responses, UTF-8 headers and chunks that come a byte at a time", async () => {
  const text = `HTTP/1.1 100 Continue\r\n\r\n${OK}T: 1µs\r\n${CHUNKED.slice(OK.length)}2\r\né\r\n0\r\n\r\n`;
  const connection = await connectTo(async (socket) => {
    for (const byte of Buffer.from(text)) {
      socket.write(Buffer.of(byte));
      await new Promise((resolve) => setTimeout(resolve));
    }
  });
  const response = await connection.read("GET");
  expect(response).toMatchObject({ version: "1.1", interim: [{ status: 100 }] });
  expect([response.headers[0], bodyText(response)]).toEqual([["T", "1µs"], "é"]);
});

test.each([
  ["", "closed the connection with no answer"],
  ["HTTP/1.1 100 Continue\r\n\r\n", "closed the connection with no answer"],
  ["\x1b[2JSSH", String.raw`it starts with "\u001b[2JSSH"`],
  ["HTTP/1.1 20 OK\r\n\r\n", "is not a status line"],
  ["HTTP/1.1 200 OK\n\n", "ends in LF, not CRLF"],
  [`${OK}A : b\r\n\r\n`, '"A : b" is not a header line'],
  [`${OK}A: b`, "in the middle of the header"],
  [`${OK}Content-Length: 5\r\n\r\nhi`, "after 2 of the 5 bytes in its Content-Length"],
  [`${OK}Content-Length: -1\r\n\r\n`, '"-1" is not a number'],
  [`${OK}Content-Length: 1\r\nContent-Length: 2\r\n\r\n`, "values that disagree"],
  [`${OK}Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n`, "both Transfer-Encoding and"],
  [`${CHUNKED}hi\r\n`, '"hi" is not a chunk size'],
  [`${CHUNKED}1\r\nhi\r\n`, "does not end after the 1 bytes"],
  [`${CHUNKED}2\r\nhi\r\n`, "before the last chunk"],
  [`${CHUNKED}0\r\n`, "before the empty line"],
])("%j: %s", async (text, words) => {
  await expect((await sending(text)).read("GET")).rejects.toThrow(words);
});

test.each([
  ["HEAD", HI, 'The response to HEAD must have no body, but its header was followed by "hi'],
  ["HEAD", `${CHUNKED}0\r\n\r\n`, "The response to HEAD must have no body"],
  ["GET", HI.replace("200", "204"), "A 204 response must have no body"],
  ["GET", HI.replace("200", "304"), "A 304 response must have no body"],
  ["GET", `${HI}H`, "Content-Length is 2, but the response does not end there"],
  ["GET", `${CHUNKED}0\r\n\r\n\r\n`, "The last chunk of the response was followed by"],
])("stray bytes after %s %j show before a response or a close", async (method, text, words) => {
  for (const next of [HI, ""]) {
    const connection = await sending(text + next);
    await connection.read(method);
    await expect(connection.readUnlessClosed("GET")).rejects.toThrow(words);
    expect(connection.stray.length).toBeGreaterThan(0);
  }
});

test("a reset is not the end of a body that only a close can end", async () => {
  let peer;
  const connection = await connectTo((socket) => {
    peer = socket;
    socket.write(`HTTP/1.1 100 Continue\r\n\r\n${OK}\r\nhalf`);
  });
  const reading = connection.read("GET", () => peer.resetAndDestroy());
  await expect(reading).rejects.toThrow("reset the connection");
});

test.each([
  ["silent", ""],
  ["dripping", "x"],
])("a %s server runs out of time", async (_, drip) => {
  const connection = await connectTo(
    (socket) => {
      if (drip) socket.write(`${OK}\r\n`);
      const timer = setInterval(() => socket.write(drip), 5);
      socket.on("close", () => clearInterval(timer));
    },
    { timeoutMs: 500 },
  );
  await expect(connection.read("GET")).rejects.toMatchObject({ kind: "timeout" });
});

test.each([
  ["header line", OK, "x", "header size limit"],
  ["header", OK, "A: b\r\n", "header size limit"],
  ["run of interim responses", "", "HTTP/1.1 102 Processing\r\n\r\n", "header size limit"],
  ["trailer", `${CHUNKED}0\r\n`, "A: b\r\n", "header size limit"],
  ["body", `${OK}\r\n`, "x".repeat(64), "response size limit"],
  ["chunked body", CHUNKED, `400\r\n${"x".repeat(1024)}\r\n`, "response size limit"],
])("an endless %s meets its limit", async (_, start, unit, words) => {
  function* endless() {
    for (yield start; ; ) yield unit.repeat(1000);
  }
  const connection = await connectTo((socket) => Readable.from(endless()).pipe(socket));
  await expect(connection.read("GET")).rejects.toThrow(words);
});

test("any jumble of HTTP gives a response or a printable NoAnswer", async () => {
  const parts = [
    OK,
    CHUNKED,
    HI,
    "\r\n",
    "\n",
    "0",
    "2",
    "f".repeat(300),
    "Content-Length: ",
    "\x9b",
  ];
  let text;
  const target = await rawServer((socket) => socket.end(text));
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...parts)), async (jumble) => {
    text = jumble.join("");
    const connection = await RawConnection.open(target);
    const outcome = await connection.read("GET").catch((error) => error);
    connection.close();
    if (outcome instanceof NoAnswer) expect(outcome.message).toMatch(/^[ -~…]+$/);
    else expect(outcome.status).toBe(200);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
