import { expect, test } from "vitest";
import { quietApp } from "../testing/app.ts";
import { chain } from "./chain.ts";

const step = (name) => async (ctx, req, res) => {
  res.header.add("X-Trace", `${name}:in`);
  await ctx.next();
  res.header.add("X-Trace", `${name}:out`);
};

test("as middleware, a chain nests and then goes on to what follows it", async () => {
  const { ask } = quietApp(chain(step("A"), chain(), chain(step("B"))), step("C"));
  expect((await ask()).headers.get("X-Trace")).toBe("A:in, B:in, C:in, C:out, B:out, A:out");
});

test("a handler that does not call next stops the chain and what follows it", async () => {
  const { ask } = quietApp(
    chain(step("A"), () => {}, step("B")),
    step("C"),
  );
  expect((await ask()).headers.get("X-Trace")).toBe("A:in, A:out");
});

test("as a route, a chain ends before use middleware starts", async () => {
  const { app, ask } = quietApp(step("C"));
  app.get("/", chain(step("A"), step("B")));
  expect((await ask()).headers.get("X-Trace")).toBe("A:in, B:in, B:out, A:out, C:in, C:out");
});
