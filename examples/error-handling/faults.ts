import type { Fault } from "../fault.ts";

export const faults: Fault[] = [
  {
    name: "json-result-labelled-text",
    symptom: "Results arrive as JSON text, which clients do not parse.",
    cause: "The middleware turns the result into a string, and a string is sent as text.",
    fix: "Set `Content-Type` when you encode.",
    caughtBy: ["error-handling/result-becomes-json"],
    edits: [
      {
        file: "examples/error-handling/app.ts",
        find: 'res.header.set("Content-Type", contentType || "application/json");',
        replace: "",
      },
    ],
  },
  {
    name: "error-answered-with-200",
    symptom: "Errors have the right body and the status 200.",
    cause: "The error handler puts the status in the body alone.",
    fix: "Set it on the response too.",
    caughtBy: ["error-handling/public-error-becomes-json", "error-handling/browser-gets-pages"],
    edits: [
      {
        file: "examples/error-handling/app.ts",
        find: "res.dontRespond = false; res.status = status;",
        replace: "res.dontRespond = false;",
      },
    ],
  },
  {
    name: "error-handler-misses-unrouted-paths",
    symptom: "Every error is JSON, except the 404 for an unknown path.",
    cause: "The error handler is around each route, and nothing takes the paths that have none.",
    fix: "Add a route for `/` that goes through it.",
    caughtBy: ["error-handling/unknown-path-becomes-json"],
    edits: [
      { file: "examples/error-handling/app.ts", find: 'route("*", "/", () => {});', replace: "" },
    ],
  },
  {
    name: "error-handler-shows-message",
    symptom: "A 500 shows the database password.",
    cause: "Every error's message is sent to the client.",
    fix: "Log the error, and send a fixed sentence.",
    caughtBy: [
      "error-handling/error-body-leaks-nothing",
      "error-handling/crash-leaks-nothing",
      "error-handling/page-leaks-nothing",
    ],
    edits: [
      {
        file: "examples/error-handling/app.ts",
        find: '"Something went wrong on our side."',
        replace: "String(error)",
      },
    ],
  },
  {
    name: "timer-inside-error-handler",
    symptom: "Requests that fail have no timing header.",
    cause: "The timer stands inside the error handler, so the error jumps over its second half.",
    fix: "Put the timer outside, or set the header in `finally` or `defer`.",
    caughtBy: ["error-handling/timing-survives"],
    edits: [
      {
        file: "examples/error-handling/app.ts",
        find: "chain(timing(), answers, handler)",
        replace:
          'chain(answers, async (ctx, req, res) => { const start = Date.now(); await ctx.next(); res.header.set("X-Response-Time", `${Date.now() - start}ms`); }, handler)',
      },
    ],
  },
  {
    name: "error-page-not-escaped",
    symptom: "A link to a missing page runs a script on your site.",
    cause: "The message repeats part of the path, and goes into the page as it is.",
    fix: "Escape it.",
    caughtBy: ["error-handling/page-escapes-message"],
    edits: [
      { file: "examples/error-handling/app.ts", find: "escapeHtml(message)", replace: "message" },
    ],
  },
  {
    name: "failed-download-is-empty-200",
    symptom: "A download that fails is saved as an empty file, and nothing is logged.",
    cause: "The error handler leaves alone a handler that said it would write the response itself.",
    fix: "Look for an error first, and ask the writer whether anything was sent.",
    caughtBy: ["error-handling/failure-before-first-byte-is-500"],
    edits: [
      {
        file: "examples/error-handling/app.ts",
        find: "if (res.body instanceof Error) throw res.body;",
        replace: "if (res.dontRespond) return; if (res.body instanceof Error) throw res.body;",
      },
    ],
  },
  {
    name: "stream-wrapped-as-json",
    symptom: 'A download holds only `{"data":{}}`.',
    cause: "Every body is encoded as JSON, and a stream has no fields.",
    fix: "Send bytes and streams as they are.",
    caughtBy: ["error-handling/stream-passes-through"],
    edits: [
      { file: "examples/error-handling/app.ts", find: "isBytesOrStream(body) || ", replace: "" },
    ],
  },
  {
    name: "validation-errors-replaced",
    symptom: "A 422 does not say which field is wrong.",
    cause: "Every status from 400 up gets the standard error body.",
    fix: "Supply a body only where the handler set none.",
    caughtBy: ["error-handling/own-error-body-kept"],
    edits: [
      {
        file: "examples/error-handling/app.ts",
        find: "if (body === undefined) {",
        replace: "if (body === undefined || res.status >= 400) {",
      },
    ],
  },
  {
    name: "cookie-survives-crash",
    symptom: "A login answers 500, and the user is signed in all the same.",
    cause: "The 500 keeps the cookies that the handler had set.",
    fix: "Keep only the cookies that were set before the handler ran.",
    caughtBy: ["error-handling/crash-drops-cookie"],
    edits: [
      {
        file: "examples/error-handling/app.ts",
        find: 'res.header.del("Set-Cookie");',
        replace: "",
      },
    ],
  },
];
