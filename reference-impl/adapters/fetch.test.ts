import { expect, test } from "vitest";
import { Application } from "../index.ts";

function appOf(handler) {
  const app = new Application();
  app.setConfig("logging:disable", "true");
  app.onError = () => {};
  app.use(handler);
  return app;
}

test("a Request goes in and a Response comes out", async () => {
  const app = appOf(async (ctx, req, res) => {
    res.status = 201;
    res.setCookie({ name: "a", value: "1" });
    res.setCookie({ name: "b", value: "2" });
    res.body = [req.host, req.url.rawPath, req.url.rawQuery, await req.text()];
  });
  const response = await app.fetch(
    new Request("http://localhost:3000/a?b#c", { method: "POST", body: "héllo" }),
  );
  expect([response.status, response.headers.getSetCookie()]).toEqual([201, ["a=1", "b=2"]]);
  expect(await response.json()).toEqual(["localhost:3000", "/a", "b", "héllo"]);
});

test.each([
  ["HEAD", 200],
  ["GET", 204],
])("%s with %i has no body", async (method, status) => {
  const app = appOf((ctx, req, res) => void Object.assign(res, { status, body: "unsent" }));
  const response = await app.fetch(new Request("http://localhost/", { method }));
  expect([response.status, response.body]).toEqual([status, null]);
});

test("a status that Response cannot hold becomes a 500", async () => {
  const app = appOf((ctx, req, res) => void Object.assign(res, { status: 799 }));
  expect((await app.fetch(new Request("http://localhost/"))).status).toBe(500);
});

test("a stream that fails halfway fails the body", async () => {
  const app = appOf((ctx, req, res) => {
    res.body = (async function* () {
      yield "half";
      throw new Error("disk");
    })();
  });
  const response = await app.fetch(new Request("http://localhost/"));
  await expect(response.text()).rejects.toThrow("broke the response off");
});

test("cancelling the body releases an endless stream", async () => {
  const released = Promise.withResolvers();
  const app = appOf((ctx, req, res) => {
    res.body = new ReadableStream({
      pull: (stream) => stream.enqueue("more"),
      cancel: () => released.resolve(true),
    });
  });
  await (await app.fetch(new Request("http://localhost/"))).body.cancel();
  expect(await released.promise).toBe(true);
});
