import { Hono } from "hono";
import { deleteCookie, setCookie } from "hono/cookie";

export const app = new Hono();

app.post("/preferences", (c) => {
  setCookie(c, "theme", "dark", { path: "/", httpOnly: true, sameSite: "Lax" });
  // Hono's setCookie throws on a date more than 400 days away.
  c.header("Set-Cookie", `lang=en; Expires=${new Date("2100-01-01").toUTCString()}`, {
    append: true,
  });
  return c.text("Saved.");
});

app.delete("/preferences", (c) => {
  deleteCookie(c, "theme", { path: "/" });
  return c.text("Forgotten.");
});
