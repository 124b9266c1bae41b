import type { Fault } from "../../../examples/fault.ts";

export const faults: Fault[] = [
  {
    name: "middleware-order-swapped",
    symptom: "Middleware runs in the reverse of the order in which it was added: B, then A.",
    cause: "`use` puts each new middleware in front of the earlier ones.",
    fix: "Append to the chain.",
    caughtBy: ["execution-order/in-order-and-back"],
    edits: [
      {
        file: "reference-impl/application.ts",
        find: "this.#middleware.push(",
        replace: "this.#middleware.unshift(",
      },
    ],
  },
  {
    name: "chain-does-not-unwind",
    symptom:
      "Code after `next` runs before the later middleware has finished, so a timer shows microseconds.",
    cause:
      "`next` starts the rest of the chain but does not return its promise, so `await` waits for nothing.",
    fix: "Return the promise.",
    caughtBy: ["response-time/covers-later-middleware"],
    edits: [
      {
        file: "reference-impl/core/chain.ts",
        find: "return track(runChain(",
        replace: "track(runChain(",
      },
    ],
  },
  {
    name: "middleware-skipped-when-unmatched",
    symptom: "A 404 has none of the headers that middleware adds, and a fallback never runs.",
    cause: "The router answers 404 itself when no route matches.",
    fix: "Run the middleware whether or not a route matched.",
    caughtBy: [
      "execution-order/unmatched-runs-middleware",
      "response-time/not-found-is-timed",
      "hello-world/body-sent",
      "hello-world/runs-for-every-request",
      "fallback/answers-unmatched",
      "mount/app-takes-the-rest",
    ],
    edits: [
      {
        file: "reference-impl/application.ts",
        find: "await runChain(this.#middleware, scope);",
        replace: "if (match) await runChain(this.#middleware, scope);",
      },
    ],
  },
  {
    name: "route-runs-innermost",
    symptom:
      "The server passes as `onion`, but names the `vox` profile and fails the checks on order.",
    cause: "Its route runs after the `use` middleware, as in Koa.",
    fix: "Run the route first, or name the `onion` profile in the server's list of examples.",
    caughtBy: [
      "execution-order/in-order-and-back",
      "guard-after-route/route-and-refusal",
      "timer-after-route/route-and-clock",
      "default-body/last-writer-wins",
    ],
    edits: [
      {
        file: "reference-impl/application.ts",
        find: "await runChain([match.value], scope);",
        replace: "",
      },
      {
        file: "reference-impl/application.ts",
        find: "runChain(this.#middleware, scope)",
        replace: "runChain([...this.#middleware, match?.value], scope)",
      },
    ],
  },
  {
    name: "second-next-skips-guard",
    symptom: "A refused request reaches the handler when an earlier middleware calls `next` twice.",
    cause:
      "All middleware share one position in the chain, so the second call starts past the guard.",
    fix: "Give each middleware its own `next`, and throw when it is called again.",
    caughtBy: ["next-twice/guard-still-holds"],
    edits: [
      {
        file: "reference-impl/core/chain.ts",
        find: 'if (called) return track(guardPromise(Promise.reject(misuse(handler, "twice"))));',
        replace: "",
      },
      {
        file: "reference-impl/core/chain.ts",
        find: "runChain(chain, scope, position + 1)",
        replace: "runChain(chain, scope, (scope.position = (scope.position ?? 0) + 1))",
      },
    ],
  },
  {
    name: "second-next-runs-handler-again",
    symptom: "One request places two orders.",
    cause: "`next` runs the rest of the chain each time that it is called.",
    fix: "Throw on the second call.",
    caughtBy: ["next-twice/handler-runs-once"],
    edits: [
      {
        file: "reference-impl/core/chain.ts",
        find: 'if (called) return track(guardPromise(Promise.reject(misuse(handler, "twice"))));',
        replace: "",
      },
    ],
  },
  {
    name: "route-gets-routers-next",
    symptom: "What a route sets after calling `next` never reaches the client.",
    cause: "The route shares a chain with `respond`, so its `next` sends the response.",
    fix: "Give a route a `next` of its own that does nothing.",
    caughtBy: ["next-in-route/later-changes-not-lost"],
    edits: [
      {
        file: "reference-impl/application.ts",
        find: "runChain([match.value], scope)",
        replace: "runChain([match.value, () => respond(req, res)], scope)",
      },
    ],
  },
  {
    name: "forgotten-await-gives-404",
    symptom: "A slow handler gets 404, while a fast one works.",
    cause:
      "A middleware did not await `next`, so the response left before the handler had finished.",
    fix: "Await `next`. In a framework, wait for the rest of the chain before responding.",
    caughtBy: ["next-not-awaited/no-silent-404"],
    edits: [
      {
        file: "reference-impl/core/chain.ts",
        find: "for (const rest of unawaited) await rest.catch(fail);",
        replace: "",
      },
    ],
  },
  {
    name: "middleware-skipped-after-route",
    symptom:
      "A route's answer has none of the headers that middleware adds, though a 404 has them.",
    cause: "The middleware runs only when no route has taken the request.",
    fix: "Run it whether or not a route matched.",
    caughtBy: ["quick-review/route-gets-timing-header", "mount/app-answers"],
    edits: [
      {
        file: "reference-impl/application.ts",
        find: "await runChain(this.#middleware, scope);",
        replace: "if (!match) await runChain(this.#middleware, scope);",
      },
    ],
  },
  {
    name: "header-after-next-lost",
    symptom: "A header that is set after `next` never arrives.",
    cause: "The response is sent as soon as a handler answers, before the chain has unwound.",
    fix: "Send it when the outermost middleware has returned.",
    caughtBy: ["response-time/header-is-a-duration", "response-time/covers-later-middleware"],
    edits: [
      {
        file: "reference-impl/core/chain.ts",
        find: "import { NextPromise }",
        replace: 'import { respond } from "./respond.ts";\nimport { NextPromise }',
      },
      {
        file: "reference-impl/core/chain.ts",
        find: "returned = true;",
        replace: "returned = true;\nif (!called) await respond(req, res);",
      },
    ],
  },
];
