import { randomBytes } from "node:crypto";
import { type Field, headerValue } from "../../model/exchange.ts";
import { MAX_RESPONSE_BYTES, type Target } from "../../send/target.ts";
import type { Sampler } from "../../send/wire/connection.ts";
import type { Head } from "../../send/wire/head.ts";

// Responses that need not end: event streams and WebSockets.

/** How long a stream is given for its first event, unless a request says otherwise. */
export const FIRST_EVENT_MS = 1000;
/** Many WebSockets wait for the client to speak, so they are given less. */
const FIRST_MESSAGE_MS = 250;
const MOST_SAMPLED_BYTES = 64 * 1024;

/** Stands for the first message of a WebSocket whose server sent a close frame in its place. */
export const CLOSE_FRAME = "(close frame)";

export function isEventStream({ status, headers }: Head): boolean {
  return status === 200 && /^text\/event-stream/i.test(headerValue(headers, "Content-Type") ?? "");
}

/** Whether nothing more can be asked on its connection. */
export function isOpenEnded(head: Head): boolean {
  return head.status === 101 || isEventStream(head);
}

/** The first whole event that has data. Comments, which keep a connection alive, are not events. */
export function firstEvent(text: string): { name: string; data: string; end: number } | undefined {
  let [name, data] = ["message", [] as string[]];
  for (const match of text.matchAll(/([^\r\n]*)(?:\r\n?|\n)|[^\r\n]+$/g)) {
    const [whole, line] = match;
    if (line === "" && data.length > 0)
      return { name, data: data.join("\n"), end: match.index + whole.length };
    const [, field, value = ""] = /^(event|data)(?:: ?(.*))?$/s.exec(line ?? "") ?? [];
    if (field === "event") name = value;
    if (field === "data") data.push(value);
  }
  return undefined;
}

/** The first data or close frame (RFC 6455 section 5.2). Pings are passed over. */
function firstMessage(bytes: Uint8Array): { text: string; isWhole: boolean } {
  const frames = Buffer.from(bytes);
  for (let at = 0; at + 2 <= frames.length; ) {
    const [opcode, short] = [frames.readUInt8(at) & 0x0f, frames.readUInt8(at + 1) & 0x7f];
    const start = at + (short < 126 ? 2 : short === 126 ? 4 : 10);
    if (start > frames.length) break;
    if (opcode === 8) return { text: CLOSE_FRAME, isWhole: true };
    const width = short === 126 ? 2 : 6;
    at = start + (short < 126 ? short : frames.readUIntBE(start - width, width));
    if (opcode < 8)
      return { text: frames.toString("utf8", start, at), isWhole: at <= frames.length };
  }
  return { text: "", isWhole: false };
}

/**
 * A WebSocket's first message, or a stream's text up to the end of its first event. A compressed
 * stream is unpacked as far as it goes.
 */
export function startOfStream({ status, headers }: Head, body: Uint8Array): string {
  if (status === 101) return firstMessage(body).text;
  const zlib = process.getBuiltinModule("node:zlib");
  const options = { finishFlush: zlib.constants.Z_SYNC_FLUSH, maxOutputLength: MAX_RESPONSE_BYTES };
  const isPacked = /gzip/i.test(headerValue(headers, "Content-Encoding") ?? "");
  try {
    const text = (isPacked ? zlib.gunzipSync(body, options) : Buffer.from(body)).toString();
    return text.slice(0, firstEvent(text)?.end);
  } catch {
    // Bytes that a browser could not unpack give it no event either.
    return "";
  }
}

export function eventSampler(waitMs: number): Sampler {
  return (head) => {
    if (!isOpenEnded(head)) return undefined;
    const isSocket = head.status === 101;
    const isEnough = (body: Buffer): boolean =>
      body.length > MOST_SAMPLED_BYTES ||
      (isSocket ? firstMessage(body).isWhole : firstEvent(startOfStream(head, body)) !== undefined);
    return { waitMs: isSocket ? FIRST_MESSAGE_MS : waitMs, isEnough };
  };
}

/** The headers with which a page on the target opens a WebSocket (RFC 6455 section 4.1). */
export function handshake({ origin }: Target): Field[] {
  return [
    ["Connection", "Upgrade"],
    ["Upgrade", "websocket"],
    ["Sec-WebSocket-Version", "13"],
    ["Sec-WebSocket-Key", randomBytes(16).toString("base64")],
    ["Origin", origin],
  ];
}
