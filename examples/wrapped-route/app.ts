import { Application, type Handler } from "../../reference-impl/index.ts";
import { chain, timing } from "../../reference-impl/middleware/index.ts";

// requireToken makes a guard that lets in only requests with the token.
function requireToken(token: string): Handler {
  // Comparing digests keeps the time taken from giving the token away.
  const digest = async (text: string): Promise<string> =>
    new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text))).join();
  return async (ctx, req, res) => {
    const got = await digest(req.header.get("Authorization"));
    if (token === "" || got !== (await digest(`Bearer ${token}`))) {
      res.status = 401;
      res.header.set("WWW-Authenticate", "Bearer");
      res.body = "Sign in first.";
      return;
    }
    await ctx.next();
  };
}

const admin: Handler = async (ctx, req, res) => {
  res.setCookie({ name: "role", value: "admin" });
  await new Promise((resolve) => setTimeout(resolve, 50));
  res.body = "Welcome in.";
};

export const app = new Application();

const guard = requireToken("a-secret");
app.get("/admin", chain(timing(), guard, admin));

app.get("/about", (ctx, req, res) => {
  res.body = "We sell towels.";
});
