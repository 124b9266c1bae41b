import type { Handler } from "../context.ts";
import { since } from "../duration.ts";
import type { Request } from "../request.ts";
import { statusText } from "../status.ts";
import type { Writer } from "../writer.ts";

export interface LoggerOptions {
  /** Takes each line, without a line end. Default: `console.log`. */
  write?: (line: string, req: Request) => void;
}

/** Writes one line per request, such as `GET /about 200 OK 3.2ms`, as its response starts. */
export function logger({ write = (line) => console.log(line) }: LoggerOptions = {}): Handler {
  return async function logger(ctx, req, res) {
    const start = performance.now();
    whenStarted(res.writer, (status) => {
      const words = [req.method, printable(req.url.rawPath), status, statusText(status)];
      try {
        write(`${words.join(" ").trimEnd()} ${since(start)}`, req);
      } catch (error) {
        // A full disk must not cost the client its response.
        ctx.app.onError(error);
      }
    });
    await ctx.next();
  };
}

/** `res.status` is not final when `next` returns: `respond` still picks a default, and can fail. */
function whenStarted(writer: Writer, listener: (status: number) => void): void {
  if (writer.status) {
    listener(writer.status);
    return;
  }
  const writeHeader = writer.writeHeader.bind(writer);
  writer.writeHeader = (status) => {
    if (writer.status) return;
    writeHeader(status);
    listener(writer.status);
  };
}

/** Whatever a transport lets through, a path cannot end the line or drive a terminal. */
function printable(path: string): string {
  return path.replace(/[^!-~]+/g, (run) => encodeURI(run.toWellFormed()));
}
