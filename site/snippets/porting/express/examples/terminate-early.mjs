import express from "express";

export const app = express();

app.use((req, res, next) => {
  if (req.get("X-API-Token") !== "a-secret") {
    res.status(403).send("You shall not pass!");
    return;
  }
  next();
});

app.use((_req, res) => {
  res.set("X-Vault", "open").send("Welcome in.");
});
