import { Application } from "../index.ts";

export const app = new Application();

app.post("/preferences", (ctx, req, res) => {
  res.setCookie({ name: "theme", value: "dark", path: "/", httpOnly: true, sameSite: "lax" });
  res.setCookie({ name: "lang", value: "en", expires: new Date("2100-01-01") });
  res.body = "Saved.";
});

app.delete("/preferences", (ctx, req, res) => {
  res.setCookie({ name: "theme", value: "", path: "/", maxAge: 0 });
  res.body = "Forgotten.";
});
