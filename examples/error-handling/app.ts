import escapeHtml from "escape-html";
import {
  Application,
  type Handler,
  type Request,
  type Response,
  statusText,
} from "../../reference-impl/index.ts";
import { chain, timing } from "../../reference-impl/middleware/index.ts";

/** An error whose message is meant for the client. No other error's message is shown. */
class PublicError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** The one place where results and errors become responses. */
const answers: Handler = async (ctx, req, res) => {
  const earlierCookies = res.header.values("Set-Cookie");
  try {
    await ctx.next();
    if (res.body instanceof Error) throw res.body;
    if (!res.writer.status && (!res.dontRespond || res.status >= 400)) encode(res);
  } catch (error) {
    // Too late for an error page, so the framework breaks the response off.
    if (res.writer.status) throw error;
    if (error instanceof PublicError) return fail(req, res, error.status, error.message);
    ctx.app.onError(error);
    // A handler that failed must not leave anyone signed in.
    res.header.del("Set-Cookie");
    for (const cookie of earlierCookies) res.header.add("Set-Cookie", cookie);
    if (error === res.body && res.status >= 400) fail(req, res, res.status, statusText(res.status));
    else fail(req, res, 500, "Something went wrong on our side.");
  }
};

/** Makes JSON of a result. */
function encode(res: Response): void {
  const { body } = res;
  const contentType = res.header.get("Content-Type");
  res.dontRespond = false;
  if (body === undefined) {
    const status = res.status || 404;
    if (status >= 400) throw new PublicError(status, statusText(status));
    return;
  }
  if (isBytesOrStream(body) || (typeof body === "string" && contentType)) return;

  res.body = JSON.stringify(res.status < 300 ? { data: body } : body, (_key, value) => {
    // Each of these would come out as {}, whatever it holds.
    const lost = [Map, Set, Promise].find((type) => value instanceof type);
    if (lost) throw new TypeError(`A ${lost.name} cannot be sent as JSON.`);
    return value;
  });
  res.header.set("Content-Type", contentType || "application/json");
}

function isBytesOrStream(body: unknown): boolean {
  const types = [Uint8Array, ArrayBuffer, Blob, ReadableStream];
  return types.some((type) => body instanceof type) || Symbol.asyncIterator in Object(body);
}

function fail(req: Request, res: Response, status: number, message: string): void {
  // These describe the response that the handler meant to send.
  for (const name of ["Content-Disposition", "Content-Encoding", "ETag", "Location"])
    res.header.del(name);
  res.header.set("Cache-Control", "no-store");
  res.dontRespond = false;
  res.status = status;
  if (req.header.get("Accept").includes("text/html")) {
    res.header.set("Content-Type", "text/html; charset=utf-8");
    res.body = `<!doctype html>
<html lang="en">
<title>${status} ${statusText(status)}</title>
<h1>${statusText(status)}</h1>
<p>${escapeHtml(message)}</p>`;
  } else {
    res.header.set("Content-Type", "application/json");
    res.body = { error: { status, message } };
  }
}

export const app = new Application();

/** A route runs before `use` middleware, so these go around each one. */
export function route(method: string, pattern: string, handler: Handler): void {
  app.route(method, pattern, chain(timing(), answers, handler));
}

route("GET", "/towels/{id}", (ctx, req, res) => {
  if (req.params.id !== "42") throw new PublicError(404, `There is no towel ${req.params.id}.`);
  res.body = { color: "blue" };
});

// Matches every other path, so that it gets the 404 page.
route("*", "/", () => {});

// ---- Demo only, from here to the end. ----

route("GET", "/vault", () => {
  throw new PublicError(403, "The vault is for staff.");
});

route("GET", "/report", (ctx, req, res) => {
  res.body = new Error("The database refused the password hunter2.");
});

route("GET", "/crash", () => {
  throw new TypeError("A bug near the password hunter2.");
});

route("POST", "/login", (ctx, req, res) => {
  res.setCookie({ name: "session", value: "half-made" });
  throw new TypeError("A bug after the cookie was set.");
});

route("GET", "/export", (ctx, req, res) => {
  res.dontRespond = true;
  res.body = new Error("The export failed before its first byte.");
});

route("GET", "/towels.csv", (ctx, req, res) => {
  res.header.set("Content-Type", "text/csv");
  res.body = new Blob(["42,blue"]).stream();
});

route("POST", "/towels", (ctx, req, res) => {
  res.status = 422;
  res.body = { color: "Choose a colour." };
});
