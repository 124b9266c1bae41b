import { setTimeout as sleep } from "node:timers/promises";
import express from "express";
import onHeaders from "on-headers";

export const app = express();

app.use((_req, res, next) => {
  const start = performance.now();
  onHeaders(res, () => res.set("X-Response-Time", `${(performance.now() - start).toFixed(3)}ms`));
  next();
});

app.get("/", (_req, res) => {
  res.send("That was quick.");
});

app.get("/slow", async (_req, res) => {
  await sleep(50);
  res.send("That took a while.");
});
