import { setTimeout } from "node:timers/promises";
import { Application } from "vox-conformance/reference";

const app = new Application();

app.get("/report", async (ctx, _req, res) => {
  try {
    res.body = await setTimeout(5000, "Your report.", { signal: ctx.signal });
  } catch (error) {
    // A client that leaves is no failure of the app.
    if (!ctx.signal.aborted) throw error;
  }
});

await app.run("localhost:3000");
