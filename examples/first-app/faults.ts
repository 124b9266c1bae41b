import type { Fault } from "../fault.ts";

const file = "examples/first-app/app.ts";

export const faults: Fault[] = [
  {
    name: "home-route-matches-every-path",
    symptom: "An unknown path gets the home page, not 404.",
    cause: "The pattern `/` matches every path.",
    fix: "Write `/{$}` for the home page.",
    caughtBy: ["first-app/other-paths-not-found"],
    edits: [{ file, find: '"/{$}"', replace: '"/"' }],
  },
  {
    name: "handler-returns-its-body",
    symptom: "A route that matches still answers 404.",
    cause: "The handler returns its body, and a handler's result is ignored.",
    fix: "Assign it to `res.body`.",
    caughtBy: ["first-app/says-hello"],
    edits: [{ file, find: 'res.body = "Hello, world!";', replace: 'return "Hello, world!";' }],
  },
  {
    name: "parameter-read-from-query",
    symptom: "A route parameter is empty.",
    cause: "The handler looks for it in the query.",
    fix: "Read it from `req.params`.",
    caughtBy: ["first-app/name-sent-as-json"],
    edits: [{ file, find: "req.params.name", replace: 'req.url.query().get("name")' }],
  },
  {
    name: "wrapper-never-applied",
    symptom: "A protected route answers without a token.",
    cause: "The route was registered with the bare handler.",
    fix: "Put the guard in front of the handler: `chain(guard, handler)`.",
    caughtBy: ["first-app/no-token-refused"],
    edits: [{ file, find: 'chain(requireToken("a-secret"), orders)', replace: "orders" }],
  },
  {
    name: "token-compared-without-scheme",
    symptom: "The right token gets 401.",
    cause: "The guard compares the whole `Authorization` header with the bare token.",
    fix: "Compare it with `Bearer`, a space and the token.",
    caughtBy: ["first-app/valid-token-passes"],
    edits: [{ file, find: "digest(`Bearer ${token}`)", replace: "digest(token)" }],
  },
];
