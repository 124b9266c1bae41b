import {
  Application,
  type Context,
  type Handler,
  type Request,
} from "../../reference-impl/index.ts";
import { chain } from "../../reference-impl/middleware/index.ts";

interface User {
  admin: boolean;
}

/** Never looks at the path, so it cannot disagree with the router about one. */
function adminOnly(
  userOf: (ctx: Context, req: Request) => User | undefined | Promise<User | undefined>,
): Handler {
  return async (ctx, req, res) => {
    res.header.set("Cache-Control", "no-store");
    const user = await userOf(ctx, req);
    if (!user) {
      const here = req.url.rawPath + (req.url.rawQuery && `?${req.url.rawQuery}`);
      return res.redirect(`/login?next=${encodeURIComponent(here)}`, 302);
    }
    if (!user.admin) return res.redirect("/", 302);
    await ctx.next();
  };
}

/** Where to go after logging in: `next` if it is a path on this site, or else the home page. */
function returnURL(next: string): string {
  const isPath = next.startsWith("/") && !next.startsWith("//");
  // A browser reads a backslash as a slash, and drops tabs and line ends.
  const isPlain = !/[^!-~]|\\/.test(next);
  return isPath && isPlain ? next : "/";
}

export const app = new Application();

// Pass your own way to find the user.
const guard = adminOnly(demoUser);

/** Every route under /admin is added through this. */
function admin(method: string, pattern: string, handler: Handler): void {
  app.route(method, `/admin${pattern}`, chain(guard, handler));
}

admin("*", "", (ctx, req, res) => {
  res.header.set("X-Handler", "ran");
  res.body = "The control room.";
});

// The rest of the subtree, so that a stranger cannot tell which pages exist.
admin("*", "/", () => {});

// ---- Demo only, from here to the end. ----

/** Trusts a header that any client can set. */
async function demoUser(ctx: Context, req: Request): Promise<User | undefined> {
  const name = req.header.get("X-Demo-User");
  return name ? { admin: name === "root" } : undefined;
}

// A real log-in checks a password first.
app.post("/login", (ctx, req, res) => {
  res.redirect(returnURL(req.url.query().get("next") ?? ""), 303);
});

app.get("/administrator", (ctx, req, res) => {
  res.body = "Write to our administrator.";
});
