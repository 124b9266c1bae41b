import type { Context } from "../context.ts";
import type { Request } from "../request.ts";
import type { Response } from "../response.ts";
import { forbidsBody, statusText } from "../status.ts";
import { isStream, pipe, release } from "../stream.ts";

const TEXT = "text/plain; charset=utf-8";
const BYTES = "application/octet-stream";
const ABOUT_THE_BODY = [
  "Content-Type",
  "Content-Length",
  "Content-Encoding",
  "Content-Disposition",
  "Content-Range",
  "Cache-Control",
  "ETag",
  "Last-Modified",
];

/** The third built-in: lets every `use` middleware run, then writes what they left in `res`. */
export async function respond(ctx: Context, req: Request, res: Response): Promise<void> {
  try {
    await ctx.next();
    if (res.dontRespond || res.writer.status) return res.writer.end();
    const streaming = write(req, res);
    if (streaming) await streaming;
  } catch (error) {
    recover(error, ctx, res);
  }
}

/** Sends `res`. Only a stream takes time, so only a stream gives a promise. */
export function write(req: Request, res: Response): Promise<void> | undefined {
  // A handler cannot accept a request whose body was too large or broke off.
  if (req.refusal && res.status !== req.refusal) replace(res, req.refusal);

  const { body } = res;
  res.status ||= body === undefined ? 404 : body instanceof Error ? 500 : 200;
  if (forbidsBody(res.status)) sendNothing(res);
  else if (body === undefined && describesGet(req, res)) sendHeader(res);
  else if (body === undefined) sendStatusText(res);
  else if (typeof body === "string") send(res, TEXT, body);
  else if (body instanceof Uint8Array) send(res, BYTES, body);
  else if (body instanceof ArrayBuffer) send(res, BYTES, new Uint8Array(body));
  else if (body instanceof Error) send(res, TEXT, body.message);
  else if (!isStream(body)) send(res, "application/json", toJSON(body));
  else {
    if (!res.header.has("Content-Type")) res.header.set("Content-Type", BYTES);
    return pipe(body, req, res);
  }
  return undefined;
}

/** Answers an uncaught error with a 500 that keeps earlier headers and tells nothing. */
export function recover(error: unknown, ctx: Context, res: Response): void {
  if (res.writer.status) res.writer.abort();
  else {
    replace(res, 500);
    sendStatusText(res);
  }
  ctx.app.report(error);
}

function replace(res: Response, status: number): void {
  for (const name of ABOUT_THE_BODY) res.header.del(name);
  res.status = status;
  res.body = undefined;
}

function send(res: Response, defaultType: string, body: string | Uint8Array): void {
  if (!res.header.has("Content-Type")) res.header.add("Content-Type", defaultType);
  res.writer.send(res.status, body);
}

function sendStatusText(res: Response): void {
  res.header.set("Content-Type", TEXT);
  res.writer.send(res.status, statusText(res.status));
}

function sendNothing(res: Response): void {
  release(res.body);
  res.header.del("Content-Length");
  res.header.del("Transfer-Encoding");
  sendHeader(res);
}

function sendHeader(res: Response): void {
  res.writer.writeHeader(res.status);
  res.writer.end();
}

/** A HEAD handler may give the length of a body without making it (RFC 9110 section 8.6). */
function describesGet(req: Request, res: Response): boolean {
  return req.method === "HEAD" && res.header.has("Content-Length");
}

function toJSON(body: unknown): string {
  const json = body instanceof Promise ? undefined : JSON.stringify(body);
  if (json !== undefined) return json;
  const kind = body instanceof Promise ? "promise (is an await missing?)" : typeof body;
  throw new TypeError(`res.body cannot be sent as JSON: it is a ${kind}.`);
}
