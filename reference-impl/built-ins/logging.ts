import type { Context } from "../context.ts";
import type { Request } from "../request.ts";
import type { Response } from "../response.ts";

/** The first built-in: one line per request in the Common Log Format, without the query. */
export function logging(ctx: Context, req: Request, res: Response): Promise<void> {
  return ctx.app.getConfig("logging:disable") === "" ? logAfter(ctx, req, res) : ctx.next();
}

async function logAfter(ctx: Context, req: Request, res: Response): Promise<void> {
  // Read first: a socket forgets its peer when it closes.
  const peer = req.remoteAddr || "-";
  await ctx.next();
  const request = JSON.stringify(`${req.method} ${req.url.rawPath} ${req.proto}`);
  console.log(`${peer} - - [${timestamp()}] ${request} ${res.writer.status} ${res.writer.written}`);
}

function timestamp(): string {
  const [, day, month, year, time] = new Date().toUTCString().split(" ");
  return `${day}/${month}/${year}:${time} +0000`;
}
