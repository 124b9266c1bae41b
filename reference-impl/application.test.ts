import { expect, onTestFinished, test, vi } from "vitest";
import { Application, Key } from "./index.ts";
import { quietApp, tick } from "./testing/app.ts";

test.each(["get", "post", "put", "patch", "delete", "options", "head"])(
  "app.%s routes its method and no other",
  async (name) => {
    const { app, ask } = quietApp();
    app[name]("/", (ctx, req, res) => {
      res.status = 201;
    });
    expect((await ask("/", { method: name.toUpperCase() })).status).toBe(201);
    expect((await ask("/", { method: "FLY" })).status).toBe(404);
  },
);

test("a handler that is no function is refused with its place", () => {
  expect(() => new Application().use(undefined)).toThrow("app.use() needs a function");
  expect(() => new Application().get("/a", "text")).toThrow("The route GET /a needs a function");
});

test("config gives back what was set, and an empty string otherwise", () => {
  const app = new Application();
  app.setConfig("colour", "blue");
  expect([app.getConfig("colour"), app.getConfig("constructor")]).toEqual(["blue", ""]);
});

test.each(["1MB", "-1", "", "1.5"])("body:limit refuses %j", (value) => {
  expect(() => new Application().setConfig("body:limit", value)).toThrow("a number of bytes");
});

test("a bad escape in the path is 400, and no handler runs", async () => {
  const handler = vi.fn();
  expect((await quietApp(handler).ask("/%zz")).status).toBe(400);
  expect(handler).not.toHaveBeenCalled();
});

test.each([
  ["throws", (failure) => () => JSON.parse(failure.message)],
  ["rejects", (failure) => () => Promise.reject(failure)],
])("an onError that %s costs neither the 500 nor the error", async (_, make) => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const original = new Error("original");
  const { app, ask } = quietApp(() => Promise.reject(original));
  app.onError = make(new Error("the logger is down"));
  expect((await ask()).status).toBe(500);
  await tick();
  expect(printed).toHaveBeenCalledOnce();
  expect(printed.mock.calls[0][0].errors[0]).toBe(original);
});

test("context values pass from a route to middleware, and belong to one request and key", async () => {
  const [user, namesake] = [new Key("user"), new Key("user")];
  const { app, ask } = quietApp(async (ctx, req, res) => {
    await tick();
    res.body = [ctx.value(user) ?? null, ctx.value(namesake) ?? null, ctx.app === app];
  });
  app.get("/{name}", (ctx, req) => ctx.setValue(user, req.params.name));
  const answers = await Promise.all(["/ann", "/bob", "/"].map((path) => ask(path)));
  expect(answers.map(({ text }) => JSON.parse(text))).toEqual([
    ["ann", null, true],
    ["bob", null, true],
    [null, null, true],
  ]);
});
