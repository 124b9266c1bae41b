import express from "express";
import onHeaders from "on-headers";

export const app = express();

// Express sends the response before next() returns, so the way back is a hook on the headers.
for (const name of ["A", "B"]) {
  app.use((_req, res, next) => {
    res.append("X-Trace", `${name}:in`);
    onHeaders(res, () => res.append("X-Trace", `${name}:out`));
    next();
  });
}

app.get("/", (_req, res) => {
  res.append("X-Trace", "route").send("Hello, world!");
});
