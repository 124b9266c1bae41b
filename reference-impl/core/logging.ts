import type { Request } from "./request.ts";
import type { Response } from "./response.ts";

/** Returns a function that prints the request's line in the Common Log Format, without the query. */
export function startLog(req: Request, res: Response): () => void {
  // Read first: a closed socket no longer has a remote address.
  const peer = req.remoteAddr || "-";
  return () => {
    const request = JSON.stringify(`${req.method} ${req.url.rawPath} ${req.proto}`);
    const { status, written } = res.writer;
    console.log(`${peer} - - [${timestamp()}] ${request} ${status} ${written}`);
  };
}

function timestamp(): string {
  const [, day, month, year, time] = new Date().toUTCString().split(" ");
  return `${day}/${month}/${year}:${time} +0000`;
}
