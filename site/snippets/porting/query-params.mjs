import express from "express";

export const app = express();

app.get("/search", (req, res) => {
  res.json({ q: req.query.q ?? "", sort: req.query.sort ?? "" });
});
