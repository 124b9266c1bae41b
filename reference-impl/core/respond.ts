import { isBytes, kindOf, toBytes } from "./bytes.ts";
import type { Request } from "./request.ts";
import type { Response } from "./response.ts";
import { forbidsBody, statusText } from "./status.ts";
import { isStream, type Stream } from "./stream.ts";

const TEXT = "text/plain; charset=utf-8";
const BYTES = "application/octet-stream";
const FORM = "application/x-www-form-urlencoded";
const ABOUT_THE_BODY = [
  "Content-Type",
  "Content-Length",
  "Content-Encoding",
  "Content-Disposition",
  "Content-Range",
  "Cache-Control",
  "ETag",
  "Last-Modified",
  "Trailer",
];

/** Sends what the handlers left in `res`. Only a stream takes time, and gives a promise. */
export function respond(req: Request, res: Response): Promise<void> | void {
  if (res.dontRespond || res.writer.status || res.writer.fault) return res.writer.end();
  // A handler cannot accept a request whose body was too large or broke off.
  if (req.refusal && res.status !== req.refusal) replace(res, req.refusal);

  const { body } = res;
  res.status ||= body === undefined ? 404 : body instanceof Error ? 500 : 200;
  if (forbidsBody(res.status)) return sendHeader(res);
  if (body === undefined) return describesGet(req, res) ? sendHeader(res) : sendStatusText(res);
  if (typeof body === "string") return send(res, TEXT, body);
  if (isBytes(body)) return send(res, BYTES, toBytes(body));
  if (body instanceof Error) return send(res, TEXT, String(body.message));
  if (body instanceof URLSearchParams) return send(res, FORM, String(body));
  if (body instanceof Blob) return sendBlob(req, res, body);
  if (isStream(body)) return sendStream(req, res, body);
  return send(res, "application/json", toJSON(body));
}

/** Answers an uncaught error with a 500 that keeps earlier headers and hides the error's text. */
export function recover(res: Response): void {
  try {
    if (res.writer.status) return;
    replace(res, 500);
    sendStatusText(res);
  } finally {
    // Breaks off a response that had started, or a 500 that could not be sent.
    res.writer.abort();
  }
}

function replace(res: Response, status: number): void {
  for (const name of ABOUT_THE_BODY) res.header.del(name);
  res.status = status;
  res.body = undefined;
}

function label(res: Response, defaultType: string): void {
  if (!res.header.has("Content-Type")) res.header.add("Content-Type", defaultType);
}

function send(res: Response, type: string, body: string | Uint8Array): void {
  label(res, type);
  res.writer.send(res.status, body);
}

function sendBlob(req: Request, res: Response, blob: Blob): Promise<void> | void {
  label(res, blob.type || BYTES);
  res.header.set("Content-Length", String(blob.size));
  res.body = blob.stream();
  return respond(req, res);
}

function sendStream(req: Request, res: Response, body: Stream): Promise<void> | void {
  label(res, BYTES);
  return req.method === "HEAD" ? sendHeader(res) : res.pipe(body);
}

function sendStatusText(res: Response): void {
  res.header.set("Content-Type", TEXT);
  res.writer.send(res.status, statusText(res.status));
}

function sendHeader(res: Response): void {
  res.writer.start(res.status);
  // Whatever feeds a stream may be waiting for the signal to stop.
  if (isStream(res.body)) res.writer.close();
  else res.writer.end();
}

/** A HEAD handler may give the length of a body without making it (RFC 9110 section 8.6). */
function describesGet(req: Request, res: Response): boolean {
  return req.method === "HEAD" && res.header.has("Content-Length");
}

function toJSON(body: unknown): string {
  const json = JSON.stringify(body);
  // A `Map`, a promise, a web `Response` and their like all come out as `{}`, whatever they hold.
  if (json !== undefined && (json !== "{}" || kindOf(body) === "Object")) return json;
  const hint = kindOf(body) === "Promise" ? " (is an await missing?)" : "";
  throw new TypeError(`res.body cannot be sent as JSON: its type is ${kindOf(body)}${hint}.`);
}
