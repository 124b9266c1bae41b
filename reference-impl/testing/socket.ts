import { connect } from "node:net";
import { onTestFinished, vi } from "vitest";

/** Runs `app` until the test ends. */
export async function running(app) {
  const server = await app.run("localhost:0");
  onTestFinished(() => server.close(0));
  return server;
}

export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 30_000, interval: 5 });

/** Writes `text` to a new connection. `received` grows, and `closed` gives all of it. */
export function dial(port, text) {
  const socket = connect(port, "127.0.0.1").setEncoding("utf8");
  const peer = {
    socket,
    received: "",
    closed: new Promise((resolve) => socket.on("close", () => resolve(peer.received))),
  };
  socket.on("data", (chunk) => {
    peer.received += chunk;
  });
  socket.on("error", () => {});
  socket.write(text);
  onTestFinished(() => void socket.destroy());
  return peer;
}

/** The head of a request. */
export function head(line, ...fields) {
  return [`${line} HTTP/1.1`, "Host: test", ...fields, "", ""].join("\r\n");
}
