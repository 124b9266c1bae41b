import { createHash } from "node:crypto";
import type { Context, Handler, Request, Response } from "vox-conformance/reference";
import type { Memcached } from "./memcached.ts";

/** Names the signed-in user, or gives "" if there is none. */
type UserOf = (ctx: Context, req: Request) => string | Promise<string>;

/** Hashes its parts, so that any text makes a valid key. Put your app's name in the prefix. */
function keyOf(...parts: string[]): string {
  return `towels:${createHash("sha256").update(JSON.stringify(parts)).digest("hex")}`;
}

/** Logs a failure of memcached, so that the request can go on without it. */
function reportTo(ctx: Context): (error: unknown) => undefined {
  return (error) => void ctx.app.onError(error);
}

interface SavedResponse {
  header: [name: string, values: string[]][];
  body: unknown;
}

/** Answers a GET from memcached, with a separate copy for each user. */
export function cached(store: Memcached, seconds: number, userOf: UserOf): Handler {
  return async (ctx, req, res) => {
    const user = await userOf(ctx, req);
    if (req.method !== "GET" || !user) return ctx.next();
    const { rawPath, rawQuery } = req.url;
    const key = keyOf("response", user, rawPath + (rawQuery && `?${rawQuery}`));
    const found = await store.gets([key]).catch(reportTo(ctx));
    if (found?.has(key)) {
      const saved: SavedResponse = JSON.parse(String(found.get(key)));
      for (const [name, values] of saved.header) {
        res.header.del(name);
        for (const value of values) res.header.add(name, value);
      }
      res.header.set("X-Cache", "hit");
      res.body = saved.body;
      return;
    }

    res.header.set("X-Cache", "miss");
    const before = headersOf(res);
    await ctx.next();
    const saved = found && toSave(res, before);
    if (!saved) return;
    const values = new Map([[key, Buffer.from(JSON.stringify(saved))]]);
    await store.sets(values, seconds).catch(reportTo(ctx));
  };
}

function headersOf({ header }: Response): Map<string, string[]> {
  return new Map(Array.from(header, ([name]) => [name.toLowerCase(), header.values(name)]));
}

/** The body and the headers that the handler set, if they are safe to send again. */
function toSave(res: Response, before: Map<string, string[]>): SavedResponse | undefined {
  const header = [...headersOf(res)].filter(
    ([name, values]) => String(values) !== String(before.get(name)),
  );
  const { body } = res;
  const isTextOrJSON =
    typeof body === "string" || Array.isArray(body) || body?.constructor === Object;
  if (!isTextOrJSON || res.dontRespond || (res.status || 200) !== 200) return undefined;
  if (header.some(([name]) => name === "set-cookie" || name === "vary")) return undefined;
  return String(res.header.values("Cache-Control")).includes("no-store")
    ? undefined
    : { header, body };
}

/** Removes a user's copies of some addresses. Call it after you change what they show. */
export async function forget(store: Memcached, user: string, addresses: string[]): Promise<void> {
  await store
    .deletes(addresses.map((address) => keyOf("response", user, address)))
    .catch(console.error);
}

/** Allows each user `limit` requests per window, over all instances that use the same name. */
export function limited(
  store: Memcached,
  name: string,
  limit: number,
  windowSeconds: number,
  userOf: UserOf,
): Handler {
  return async (ctx, req, res) => {
    const user = await userOf(ctx, req);
    const key = keyOf("limit", name, user, user ? "" : req.remoteAddr.replace(/:\d+$/, ""));
    // After an error the request goes through. For a login form, answer 503 instead.
    const used = await store.count(key, windowSeconds).catch(reportTo(ctx));
    if (!used || used.count <= limit) return ctx.next();
    res.header.set("Retry-After", String(Math.max(used.secondsLeft, 1)));
    res.status = 429;
    res.body = "Too Many Requests\n";
  };
}
