import type { Fault } from "../fault.ts";

export const faults: Fault[] = [
  {
    name: "wrapper-written-but-not-used",
    symptom: "A route answers without a token.",
    cause: "The guard exists, but the route was registered without it.",
    fix: "Register `chain(guard, handler)`.",
    caughtBy: ["workarounds/wrapped-handler-never-runs"],
    edits: [{ file: "examples/workarounds/app.ts", find: "chain(guard, admin)", replace: "admin" }],
  },
  {
    name: "parameter-decoded-by-handler-too",
    symptom: "A name that holds `%25` arrives with `%`.",
    cause: "The router has decoded the parameter, and the handler decodes it again.",
    fix: "Use the parameter as it is.",
    caughtBy: ["workarounds/path-decoded-once"],
    edits: [
      {
        file: "examples/workarounds/app.ts",
        find: "${req.params.name}",
        replace: '${decodeURIComponent(req.params.name ?? "")}',
      },
    ],
  },
  {
    name: "thrown-error-sent-as-body",
    symptom: "A 500 shows an internal message.",
    cause: "The handler puts the error in the body, which sends its message.",
    fix: "Throw it, or send a message that is meant for the client.",
    caughtBy: ["workarounds/panic-answered"],
    edits: [
      {
        file: "examples/workarounds/app.ts",
        find: 'throw new Error("the database password',
        replace: 'res.body = new Error("the database password',
      },
    ],
  },
  {
    name: "echo-labelled-as-html",
    symptom: "A script in the query runs in the visitor's browser.",
    cause: "The handler labels text from the request as HTML.",
    fix: "Send it as plain text, or escape it.",
    caughtBy: ["workarounds/types-truthful"],
    edits: [
      {
        file: "examples/workarounds/app.ts",
        find: "res.body = req.url.query",
        replace: 'res.header.set("Content-Type", "text/html"); res.body = req.url.query',
      },
    ],
  },
  {
    name: "not-found-text-for-any-empty-body",
    symptom: "A redirect or a refusal says `Not Found`.",
    cause: "A fallback fills in every empty body, whatever the status.",
    fix: "Fill in the body only when no status is set.",
    caughtBy: ["workarounds/default-text-truthful"],
    edits: [
      {
        file: "examples/workarounds/app.ts",
        find: 'res.header.set("X-Vault", "open");',
        replace: 'res.header.set("X-Vault", "open"); res.body ??= "Not Found";',
      },
    ],
  },
  {
    name: "path-guard-runs-on-after-refusing",
    symptom: "Later middleware runs for a refused request.",
    cause: "The guard sets 403 and does not return.",
    fix: "Return before `next`.",
    caughtBy: ["workarounds/second-next-does-nothing"],
    edits: [
      {
        file: "examples/workarounds/app.ts",
        find: "return; } await ctx.next();",
        replace: "} await ctx.next();",
      },
    ],
  },
  {
    name: "export-cleans-up-only-at-its-end",
    symptom: "An export stays marked as running after its client has left.",
    cause: "The clean-up stands in `catch`, and a stream that is closed early throws nothing.",
    fix: "Put it in `finally`.",
    caughtBy: ["workarounds/stream-closed"],
    hangs: true,
    edits: [{ file: "examples/workarounds/app.ts", find: "} finally {", replace: "} catch {" }],
  },
  {
    name: "json-parsed-by-hand",
    symptom: "A bad JSON body gets 500, not 406.",
    cause: "The handler calls `JSON.parse` itself, and nothing catches its error.",
    fix: "Use `req.json()`.",
    caughtBy: ["workarounds/json-read-as-specified"],
    edits: [
      {
        file: "examples/workarounds/app.ts",
        find: "await req.json()",
        replace: "JSON.parse(await req.text())",
      },
    ],
  },
];
