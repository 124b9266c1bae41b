import type { Fault } from "../fault.ts";

export const faults: Fault[] = [
  {
    name: "timing-header-missing",
    symptom: "There is no `X-Response-Time` on any response.",
    cause: "The middleware sets the header on the request.",
    fix: "Set it on `res`.",
    caughtBy: ["response-time/header-is-a-duration", "response-time/not-found-is-timed"],
    edits: [
      { file: "examples/response-time.ts", find: "res.header.set(", replace: "req.header.set(" },
    ],
  },
  {
    name: "middleware-skipped-after-route",
    symptom:
      "A route's answer has none of the headers that middleware adds, though a 404 has them.",
    cause: "The router sends the response as soon as a route has run, and never calls `next`.",
    fix: "Call `next` whether or not a route matched.",
    caughtBy: ["quick-review/route-gets-timing-header", "mount/app-answers"],
    edits: [
      {
        file: "built-ins/route-handler.ts",
        find: `import { recover }`,
        replace: `import { recover, write }`,
      },
      {
        file: "built-ins/route-handler.ts",
        find: `if (route === DONE) return ctx.next();`,
        replace: `if (route === DONE) return write(req, res);`,
      },
    ],
  },
  {
    name: "timing-header-has-no-unit",
    symptom: "`X-Response-Time` is a bare number, and each reader guesses its unit.",
    cause: "The middleware prints the difference between two clock readings as it is.",
    fix: "Format it as a duration, with `since(start)`.",
    caughtBy: ["response-time/header-is-a-duration"],
    edits: [
      {
        file: "examples/response-time.ts",
        find: "since(start)",
        replace: "String(performance.now() - start)",
      },
    ],
  },
  {
    name: "timing-header-is-constant",
    symptom: "`X-Response-Time` is the same on every response.",
    cause: "The duration is worked out once and then reused.",
    fix: "Measure each request.",
    caughtBy: ["response-time/measured-each-time"],
    edits: [
      {
        file: "examples/response-time.ts",
        find: "new Application();",
        replace: "new Application(); let elapsed;",
      },
      {
        file: "examples/response-time.ts",
        find: "since(start)",
        replace: "(elapsed ??= since(start))",
      },
    ],
  },
  {
    name: "timing-header-set-before-next",
    symptom: "`X-Response-Time` is a few microseconds, however slow the request.",
    cause: "The header is set before `next`, when no work has been done.",
    fix: "Set it after `next` returns.",
    caughtBy: ["response-time/covers-later-middleware"],
    edits: [
      {
        file: "examples/response-time.ts",
        find: 'await ctx.next(); res.header.set("X-Response-Time", since(start));',
        replace: 'res.header.set("X-Response-Time", since(start)); await ctx.next();',
      },
    ],
  },
  {
    name: "timing-longer-than-round-trip",
    symptom: "`X-Response-Time` says 50 seconds for a request that took 50 milliseconds.",
    cause: "A number of milliseconds is labelled as seconds.",
    fix: "Format it with `since(start)`, which picks the unit.",
    caughtBy: ["response-time/covers-later-middleware"],
    edits: [
      {
        file: "examples/response-time.ts",
        find: "since(start)",
        replace: "`${(performance.now() - start).toFixed(3)}s`",
      },
    ],
  },
  {
    name: "header-after-next-lost",
    symptom: "A header that is set after `next` never arrives.",
    cause: "The response is sent when the last middleware ends, before the chain has unwound.",
    fix: "Send it from the outermost middleware, on the way back.",
    caughtBy: ["response-time/header-is-a-duration", "response-time/covers-later-middleware"],
    edits: [
      {
        file: "chain.ts",
        find: `import { DONE }`,
        replace: `import { write } from "./built-ins/respond.ts"; import { DONE }`,
      },
      {
        file: "chain.ts",
        find: `return supervise(handler, next, scope, req, res);`,
        replace: `return supervise(handler, next, scope, req, res).then(() => { if (position > 2 && !res.writer.status) return write(req, res); });`,
      },
    ],
  },
  {
    name: "timer-added-with-use",
    symptom: "`X-Response-Time` is a few microseconds on a slow route.",
    cause: "The timer was added with `use`, so it starts after the route has finished.",
    fix: "Wrap the handler in the timer: `chain(timing(), handler)`.",
    caughtBy: ["wrapped-route/timer-covers-handler", "wrapped-route/other-routes-untouched"],
    edits: [
      {
        file: "examples/wrapped-route.ts",
        find: 'app.get("/admin", chain(timing(), guard, admin));',
        replace: 'app.use(timing()); app.get("/admin", chain(guard, admin));',
      },
    ],
  },
  {
    name: "timer-inside-guard",
    symptom: "Refused requests have no `X-Response-Time`.",
    cause: "The timer comes after the guard, so a refusal never reaches it.",
    fix: "Put the timer first.",
    caughtBy: ["wrapped-route/refusal-is-timed"],
    edits: [
      {
        file: "examples/wrapped-route.ts",
        find: "chain(timing(), guard,",
        replace: "chain(guard, timing(),",
      },
    ],
  },
];
