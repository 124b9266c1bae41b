import express, { type RequestHandler } from "express";

const guard: RequestHandler = (req, res, next) => {
  if (req.get("X-API-Token") === "a-secret") next();
  else res.sendStatus(403);
};

const app = express();

app.get("/", (_req, res) => {
  res.send("We sell towels.");
});

// The router calls the guard, so the two cannot disagree about the path or the method.
app.get("/admin", guard, (_req, res) => {
  res.send("Welcome in.");
});

app.listen(3000, "localhost");
