import { Application } from "../../reference-impl/index.ts";

export const app = new Application();

app.use(async (ctx, req, res) => {
  await ctx.next();
  if (res.status !== 0 || res.body !== undefined || res.dontRespond) return;
  res.status = 404;
  res.body = "No such page. Try /about.";
});

app.get("/about", (ctx, req, res) => {
  res.body = "We sell towels.";
});
