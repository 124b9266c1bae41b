import { Application, type Handler } from "../../reference-impl/index.ts";
import { chain } from "../../reference-impl/middleware/index.ts";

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
      res.body = "Send a valid token.";
      return;
    }
    await ctx.next();
  };
}

const orders: Handler = (ctx, req, res) => {
  res.body = ["blue towel", "white towel"];
};

export const app = new Application();

app.get("/{$}", (ctx, req, res) => {
  res.body = "Hello, world!";
});

app.get("/hello/{name}", (ctx, req, res) => {
  res.body = { hello: req.params.name };
});

// In production, read the token from the environment.
app.get("/orders", chain(requireToken("a-secret"), orders));
