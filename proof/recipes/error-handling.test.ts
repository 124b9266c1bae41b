import { expect, test } from "vitest";
// The query gives this file an app of its own to add routes to.
import { app, route } from "../../examples/error-handling/app.ts?own";

app.setConfig("logging:disable", "true");
const failure = new Error("hunter2");
let routes = 0;

async function serve(handler) {
  const logged = [];
  app.onError = (error) => logged.push(error);
  route("GET", `/case/${++routes}`, (ctx, req, res) => handler(res));
  const response = await app.fetch(new Request(`http://localhost/case/${routes}`));
  const body = await response.text().catch(() => "broken off");
  return { status: response.status, body, logged };
}

test.for([
  ["an error after dontRespond", 500, { dontRespond: true, body: failure }],
  ["an error with a status", 409, { status: 409, body: failure }],
  ["a Map in the result", 500, { body: { towels: new Map([[42, "blue"]]) } }],
  ["a result that was not awaited", 500, { body: Promise.resolve("blue") }],
  ["a 422 that is not JSON", 500, { status: 422, body: { id: 1n } }],
])("%s is logged, and answered with %i", async ([, status, set]) => {
  const answer = await serve((res) => void Object.assign(res, set));
  expect(answer).toMatchObject({ status, logged: [expect.any(Error)] });
  expect(JSON.parse(answer.body).error.status).toBe(status);
  expect(answer.body).not.toContain("hunter2");
});

test("an error after a write is logged, and breaks the response off", async () => {
  const answer = await serve(async (res) => {
    res.dontRespond = true;
    await res.writer.write("half");
    res.body = failure;
  });
  expect(answer).toMatchObject({ body: "broken off", logged: [failure] });
});

test.for([
  ["bytes", Buffer.from("mine")],
  ["a blob", new Blob(["mine"])],
])("a body of %s is sent unchanged", async ([, body]) => {
  expect(await serve((res) => void Object.assign(res, { body }))).toMatchObject({
    status: 200,
    body: "mine",
  });
});
