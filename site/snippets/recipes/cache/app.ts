import { connect } from "node:net";
import { Application, type Context, type Request } from "vox-conformance/reference";
import { chain } from "vox-conformance/reference/middleware";
import { cached, forget, limited } from "./cache.ts";
import { Memcached } from "./memcached.ts";

const [host, port] = (process.env.MEMCACHED || "127.0.0.1:11211").split(":");
const store = new Memcached(() => connect({ host, port: Number(port), noDelay: true }), 1000);

const app = new Application();
// Pass your own way to find the user.
const limit = limited(store, "api", 60, 60, demoUser);
const cache = cached(store, 60, demoUser);

app.get(
  "/orders",
  chain(limit, cache, (ctx, req, res) => {
    res.body = { ordersOf: demoUser(ctx, req) };
  }),
);

app.post(
  "/orders",
  chain(limit, async (ctx, req, res) => {
    // Save the order here, before its copies are removed.
    await forget(store, demoUser(ctx, req), ["/orders", "/orders?page=1"]);
    res.status = 201;
    res.body = "Ordered.\n";
  }),
);

await app.run("localhost:3000");

// ---- Demo only, from here to the end. ----

/** Trusts a header that any client can set. */
function demoUser(_ctx: Context, req: Request): string {
  return req.header.get("X-Demo-User");
}
