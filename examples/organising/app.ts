import {
  Application,
  type Context,
  type Handler,
  type Request,
  type Response,
} from "../../reference-impl/index.ts";
import { chain } from "../../reference-impl/middleware/index.ts";

/** All that the middleware here does: it adds its name to X-Trace on the way in and on the way out. */
async function trace(name: string, ctx: Context, res: Response): Promise<void> {
  res.header.add("X-Trace", `${name}:in`);
  await ctx.next();
  res.header.add("X-Trace", `${name}:out`);
}

const handler: Handler = (ctx, req, res) => {
  res.header.add("X-Trace", "handler");
  res.body = "Done.";
};

// Form 1: a function.
const logger: Handler = (ctx, req, res) => trace("logger", ctx, res);
const ratelimit: Handler = (ctx, req, res) => trace("ratelimit", ctx, res);
const auth: Handler = (ctx, req, res) => trace("auth", ctx, res);

// Form 2: a factory. Each handler that it makes keeps its own options.
function step(options: { name: string }): Handler {
  return (ctx, req, res) => trace(options.name, ctx, res);
}

// Form 3: a type with state, which all requests share.
class Counter {
  readonly name: string;
  seen = 0;

  constructor(name: string) {
    this.name = name;
  }

  // An arrow function, so that `this` survives being passed around.
  readonly handle = (ctx: Context, req: Request, res: Response): Promise<void> => {
    res.header.set("X-Seen", String(++this.seen));
    return trace(this.name, ctx, res);
  };
}

export const app = new Application();

const names = ["logger", "ratelimit", "auth"];
app.get("/factories", chain(...names.map((name) => step({ name })), handler));
app.get("/types", chain(...names.map((name) => new Counter(name).handle), handler));

// Order 1: as a list.
const stack = [logger, ratelimit, auth];
app.get("/list", chain(...stack, handler));

// Order 2: by file name, however the files were found.
const files = { "03_auth": auth, "01_logger": logger, "02_ratelimit": ratelimit };
const sorted = Object.entries(files).sort(([a], [b]) => (a < b ? -1 : 1));
app.get("/files", chain(...sorted.map(([, middleware]) => middleware), handler));

// Order 3: singly. `use` middleware runs after any route, so the first one stops if a route has answered.
app.use(async (ctx, req, res) => {
  if (!res.header.has("X-Trace")) await ctx.next();
});
app.use(logger);
app.use(ratelimit);
app.use(auth);
app.use(handler);
