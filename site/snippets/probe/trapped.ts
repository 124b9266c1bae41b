import { Application } from "vox-conformance/reference";
import { timing } from "vox-conformance/reference/middleware";

const app = new Application();

app.use(timing());
app.use(async (ctx, req, res) => {
  if (req.header.get("X-API-Token") === "a-secret") return ctx.next();
  res.status = 403;
  res.body = "You shall not pass!";
});

app.get("/admin", (_ctx, _req, res) => {
  res.setCookie({ name: "role", value: "admin" });
  res.body = "Welcome in.";
});
app.get("/report", async (_ctx, _req, res) => {
  await new Promise((resolve) => setTimeout(resolve, 50));
  res.body = "We sold three towels.";
});

await app.run("localhost:3000");
