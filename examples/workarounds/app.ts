import { Application, type Handler } from "../../reference-impl/index.ts";
import { chain } from "../../reference-impl/middleware/index.ts";

// The TypeScript twin runs routes first, as Vox does. It needs none of the other workarounds here.

const guard: Handler = async (ctx, req, res) => {
  if (req.header.get("X-API-Token") === "a-secret") return ctx.next();
  res.status = 403;
  res.body = "You shall not pass!";
};

const running = new Set<string>();

async function* endlessExport(id: string): AsyncGenerator<string> {
  running.add(id);
  try {
    for (;;) {
      yield "a row\n".repeat(1000);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  } finally {
    running.delete(id);
  }
}

export const app = new Application();

// This hides an answer, but it cannot stop a route. Protect routes with chain.
app.use(async (ctx, req, res) => {
  if (req.url.path.startsWith("/staff")) {
    res.status = 403;
    res.body = "You shall not pass!";
    return;
  }
  await ctx.next();
});

app.use((ctx, req, res) => {
  res.header.set("X-Vault", "open");
});

app.get("/staff", (ctx, req, res) => {
  res.body = "The staff room.";
});

const admin: Handler = (ctx, req, res) => {
  res.setCookie({ name: "role", value: "admin" });
  res.body = "The control room.";
};
app.get("/admin", chain(guard, admin));

app.get("/hello/{name}", (ctx, req, res) => {
  res.body = `Hello, ${req.params.name}!`;
});

app.get("/broken", (ctx, req, res) => {
  res.header.set("X-Served-By", "towel-shop");
  throw new Error("the database password is hunter2");
});

app.get("/text", (ctx, req, res) => {
  res.body = req.url.query().get("text") ?? "";
});

app.get("/file", (ctx, req, res) => {
  res.body = new Blob(["one, two, three"]).stream();
});

app.get("/error", (ctx, req, res) => {
  res.body = new Error("the dryer is broken");
});

app.post("/orders", (ctx, req, res) => {
  res.redirect("/orders/42", 303);
});

app.post("/echo", async (ctx, req, res) => {
  res.body = { received: await req.json() };
});

app.post("/exports/{id}", (ctx, req, res) => {
  res.body = endlessExport(req.params.id ?? "");
});

app.get("/exports/{id}", (ctx, req, res) => {
  res.body = running.has(req.params.id ?? "") ? "running" : "stopped";
});
