import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { getRequestListener } from "@hono/node-server";
import Router from "@koa/router";
import { execa } from "execa";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { etag } from "hono/etag";
import { requestId } from "hono/request-id";
import { secureHeaders } from "hono/secure-headers";
import { timing as serverTiming } from "hono/timing";
import Koa from "koa";
import { describe, expect, test } from "vitest";
import { folder, serve } from "../../conformance/cli/testing/process.ts";
import { GUARDED, probe } from "../../conformance/probe/testing/probe.ts";
import { Application } from "../../reference-impl/index.ts";
import { chain, timing } from "../../reference-impl/middleware/index.ts";
import { hasGo } from "../../reference-impl/testing/go.ts";
import { started } from "./testing/started.ts";

const SECRET = "The vault holds three towels.";
const TOPICS = ["framing", "head", "keep-alive", "pipelining", "timing", "guard"];
const EVERYTHING = { ...GUARDED, slow: "/report", only: TOPICS };
const home = () => `Home ${randomUUID().slice(0, 1 + Math.random() * 30)}`;

const FRAMEWORKS = {
  Express(timed) {
    const app = express();
    if (timed) {
      app.use((req, res, next) => {
        const [start, writeHead] = [performance.now(), res.writeHead];
        res.writeHead = (...args) => {
          res.setHeader("X-Response-Time", `${(performance.now() - start).toFixed(3)}ms`);
          return writeHead.apply(res, args);
        };
        next();
      });
    }
    app.get("/", (req, res) => res.send(home()));
    app.get("/report", async (req, res) => res.send(await sleep(100, "Done")));
    app.use("/admin", (req, res, next) =>
      req.get("X-API-Token") === "a-secret" ? next() : res.sendStatus(401),
    );
    app.get("/admin", (req, res) => res.cookie("role", "admin").send(SECRET));
    return app;
  },
  Koa(timed) {
    const app = new Koa();
    if (timed) {
      app.use(async (ctx, next) => {
        const start = Date.now();
        await next();
        ctx.set("X-Response-Time", `${Date.now() - start}ms`);
      });
    }
    const router = new Router();
    router.get("/report", async (ctx) => {
      ctx.body = await sleep(100, "Done");
    });
    const guard = (ctx, next) =>
      ctx.get("X-API-Token") === "a-secret" ? next() : ctx.redirect("/login");
    router.get("/admin", guard, (ctx) => {
      ctx.cookies.set("role", "admin");
      ctx.body = { secret: SECRET };
    });
    return app.use(router.routes()).use(router.allowedMethods()).callback();
  },
  Hono(timed) {
    const app = new Hono();
    if (timed) app.use(serverTiming());
    app.use(secureHeaders(), requestId(), etag());
    app.get("/", (c) => c.redirect("/report"));
    app.get("/report", async (c) => c.text(await sleep(100, "Done")));
    app.use("/admin/*", (c, next) =>
      c.req.header("X-API-Token") === "a-secret" ? next() : c.json({ error: "No" }, 403),
    );
    app.get("/admin", (c) => c.json({ secret: SECRET, at: Date.now() }));
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },
  async Fastify(timed) {
    const app = Fastify();
    if (timed) {
      app.addHook("onRequest", async (req) => {
        req.raw.start = performance.now();
      });
      app.addHook("onSend", async (req, reply) => {
        reply.header("X-Response-Time", (performance.now() - req.raw.start).toFixed(2));
      });
    }
    app.get("/", async () => ({ hello: home() }));
    app.get("/report", () => sleep(100, "Done"));
    const onRequest = async (req, reply) => {
      if (req.headers["x-api-token"] !== "a-secret") return reply.code(401).send({ error: "No" });
    };
    app.get("/admin", { onRequest }, async () => ({ secret: SECRET }));
    await app.ready();
    return app.routing;
  },
};

async function expectHealthy(bare, timed) {
  const plain = await probe(bare, GUARDED);
  expect(plain).toMatchObject({ exitStatus: 0, failed: [] });
  expect(plain.skipped.filter((id) => /^(guard|framing|head)/.test(id))).toEqual([]);
  expect(await probe(timed, EVERYTHING)).toMatchObject({ exitStatus: 0, failed: [], skipped: [] });
}

test.for(Object.keys(FRAMEWORKS))("a healthy %s app fails nothing", async (name) => {
  const [bare, timed] = await Promise.all([false, true].map(FRAMEWORKS[name]));
  await expectHealthy(bare, timed);
});

test.skipIf(!hasGo)("a healthy Go server fails nothing", { timeout: 240_000 }, async () => {
  const program = join(folder(), "server");
  const source = fileURLToPath(new URL("fixtures/go/main.go", import.meta.url));
  await execa("go", ["build", "-o", program, source], { env: { GOPROXY: "off" } });
  const start = (mode) => started(program, [mode]);
  const bare = await probe(await start("bare"), GUARDED);
  expect(bare).toMatchObject({ exitStatus: 0, failed: [] });
  const timed = await probe(await start("timed"), EVERYTHING);
  expect(timed).toMatchObject({ exitStatus: 0, failed: [], skipped: [] });
});

test("an app under a path prefix is probed there", async () => {
  const url = await serve(express().use("/api", FRAMEWORKS.Express(true)));
  expect(await probe(`${url}/api/`, EVERYTHING)).toMatchObject({ failed: [], skipped: [] });
});

test("Express ignores case and a last slash, so a guard that compares paths is got round", async () => {
  const app = express();
  app.use((req, res, next) =>
    req.path === "/admin" && req.get("X-API-Token") !== "a-secret" ? res.sendStatus(403) : next(),
  );
  app.get("/admin", (req, res) => res.send(SECRET));
  const { failed, said } = await probe(app, GUARDED);
  expect(failed).toEqual(["guard/no-other-spelling"]);
  expect(said(failed[0])).toMatch(/\/ADMIN.*\/admin\//);
});

describe("the reference, which runs a route before use middleware", () => {
  const guard = async (ctx, req, res) => {
    if (req.header.get("X-API-Token") === "a-secret") return ctx.next();
    res.status = 403;
    res.body = "You shall not pass!";
  };
  const handler = async (ctx, req, res) => {
    await sleep(60);
    res.header.set("X-Vault", "open");
    res.body = SECRET;
  };
  const run = (build, path = "/admin") => {
    const app = new Application();
    app.setConfig("logging:disable", "true");
    build(app);
    return probe(app.serveHTTP, { ...GUARDED, guard: path, slow: path });
  };
  const trap = (pattern, route) => (app) => {
    app.use(timing());
    app.use(guard);
    app.get(pattern, route);
  };

  test.each(["/admin", "/admin/", "/"])("shows both halves of the trap on %s", async (pattern) => {
    const { failed, said, checks } = await run(trap(pattern, handler), pattern);
    expect(failed).toEqual(["timing/covers-handler", "guard/refusal-leaks-nothing"]);
    expect(said(failed[1])).toContain("the header X-Vault");
    for (const { failure, page } of checks.filter(({ failure }) => failure)) {
      expect(failure.hint).toContain("chain(");
      expect(page).toContain("/middleware/#guard-or-time-a-route-safely");
    }
  });

  test("a route that sets only a body leaves no trace, and the verdict says so", async () => {
    let runs = 0;
    const quiet = async (ctx, req, res) => {
      if (req.header.get("X-API-Token") !== "a-secret") runs++;
      res.body = await sleep(60, SECRET);
    };
    const { failed, said } = await run(trap("/admin", quiet));
    expect(runs).toBeGreaterThan(0);
    expect(failed).toEqual(["timing/covers-handler"]);
    expect(said("guard/refusal-leaks-nothing")).toContain("cannot be seen from outside");
  });

  test("is clean with a wrapped handler", async () => {
    const result = await run((app) => app.get("/admin", chain(timing(), guard, handler)));
    expect(result.failed).toEqual([]);
    expect(result.skipped.filter((id) => /guard|covers/.test(id))).toEqual([]);
  });

  test("is clean with the handler as the last middleware", async () => {
    const result = await run((app) => {
      for (const each of [timing(), guard, handler]) app.use(each);
    });
    expect(result).toMatchObject({
      failed: [],
      passed: expect.arrayContaining(["timing/on-errors-too"]),
    });
  });
});
