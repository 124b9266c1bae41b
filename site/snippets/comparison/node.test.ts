import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import Router from "@koa/router";
import express from "express";
import { Hono } from "hono";
import Koa from "koa";
import { describe, expect, onTestFinished, test } from "vitest";
import { guard as expressGuard } from "./express.ts";
import { guard as honoGuard } from "./hono.ts";
import { guard as koaGuard } from "./koa.ts";

/** Each builds an app from middleware and the word "route", in the order given. */
const FRAMEWORKS = {
  Koa: {
    guard: koaGuard,
    setHeader: (ctx) => ctx.set("X-Late", "yes"),
    build(layers, work) {
      const app = new Koa();
      app.silent = true;
      const router = new Router().get("/", async (ctx) => {
        ctx.body = await work();
      });
      for (const layer of layers) app.use(layer === "route" ? router.routes() : layer);
      return app.callback();
    },
  },
  Hono: {
    guard: honoGuard,
    setHeader: (c) => c.header("X-Late", "yes"),
    build(layers, work) {
      const app = new Hono().onError((_error, c) => c.text("failed", 500));
      for (const layer of layers) {
        if (layer === "route") app.get("/", async (c) => c.text(await work()));
        else app.use(layer);
      }
      return getRequestListener(app.fetch, { overrideGlobalObjects: false });
    },
  },
  Express: {
    guard: expressGuard,
    build(layers, work) {
      const app = express();
      for (const layer of layers) {
        if (layer === "route") app.get("/", async (_req, res) => void res.send(await work()));
        else app.use(layer);
      }
      return app.use((_error, _req, res, _next) => res.sendStatus(500));
    },
  },
};

async function ask(listener, headers = {}) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  const response = await fetch(`http://127.0.0.1:${server.address().port}/`, { headers });
  return { status: response.status, headers: response.headers, text: await response.text() };
}

function tracing() {
  const trace = [];
  const step =
    (name) =>
    async (...args) => {
      trace.push(`${name}:in`);
      await args.at(-1)();
      trace.push(`${name}:out`);
    };
  const route = async () => {
    await new Promise((resolve) => setImmediate(resolve));
    trace.push("route");
    return "Welcome in.";
  };
  return { trace, step, route };
}

describe.for(Object.entries(FRAMEWORKS))("%s", ([name, { guard, build }]) => {
  test("the page names the version that runs here", () => {
    const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
    const { version } = JSON.parse(
      read(`../../../node_modules/${name.toLowerCase()}/package.json`),
    );
    expect(read("../../content/docs/comparison.mdx")).toContain(`${name} ${version.split(".")[0]}`);
  });

  test("a guard before the route stops it", async () => {
    const { trace, route } = tracing();
    const app = build([guard, "route"], route);
    expect(await ask(app)).toMatchObject({ status: 403, text: "You shall not pass!" });
    expect(trace).toEqual([]);
    expect(await ask(app, { "X-API-Token": "a-secret" })).toMatchObject({ text: "Welcome in." });
  });

  test("middleware after a route that answers never runs", async () => {
    const { trace, step, route } = tracing();
    await ask(build(["route", step("A")], route));
    expect(trace).toEqual(["route"]);
  });

  test("the trace of A, B and a route that waits", async () => {
    const { trace, step, route } = tracing();
    await ask(build([step("A"), step("B"), "route"], route));
    expect(trace.join(", ")).toBe(
      name === "Express" ? "A:in, B:in, B:out, A:out, route" : "A:in, B:in, route, B:out, A:out",
    );
  });

  test("whether a route's error comes out of next", async () => {
    let caught = false;
    const watch = async (...args) => {
      try {
        await args.at(-1)();
      } catch (error) {
        caught = true;
        throw error;
      }
    };
    const { status } = await ask(build([watch, "route"], () => Promise.reject(new Error("x"))));
    expect({ status, caught }).toEqual({ status: 500, caught: name === "Koa" });
  });
});

test.for(["Koa", "Hono"])("%s sends a header that is set after next", async (name) => {
  const { build, setHeader } = FRAMEWORKS[name];
  const late = async (context, next) => {
    await next();
    setHeader(context);
  };
  const { headers } = await ask(build([late, "route"], tracing().route));
  expect(headers.get("X-Late")).toBe("yes");
});

test("Express has sent the response of a route that does not wait when next returns", async () => {
  let sent;
  const app = express()
    .use((_req, res, next) => {
      next();
      sent = res.headersSent;
    })
    .get("/", (_req, res) => void res.send("ok"));
  await ask(app);
  expect(sent).toBe(true);
});
