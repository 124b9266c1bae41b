import { Application } from "vox-conformance/reference";

const app = new Application();
app.get("/health", (_ctx, _req, res) => {
  res.body = "Healthy";
});

const server = await app.run("localhost:3000");
console.log(`Listening on ${server.url}`);

process.once("SIGTERM", () => server.close(10_000));
