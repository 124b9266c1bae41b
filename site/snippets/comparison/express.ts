import type { RequestHandler } from "express";

export const guard: RequestHandler = (req, res, next) => {
  if (req.get("X-API-Token") !== "a-secret") {
    res.status(403).send("You shall not pass!");
    return;
  }
  next();
};
