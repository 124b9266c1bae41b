import type { Fault } from "../fault.ts";

export const faults: Fault[] = [
  {
    name: "maintenance-page-is-200",
    symptom: "Search engines index the maintenance page, and monitors stay green.",
    cause: "The gate sets a body and no status.",
    fix: "Set 503.",
    caughtBy: ["maintenance/answers-503-with-page"],
    edits: [{ file: "examples/maintenance/app.ts", find: "res.status = 503;", replace: "" }],
  },
  {
    name: "retry-after-in-milliseconds",
    symptom: "Clients stay away for a week after ten minutes of maintenance.",
    cause: "`Retry-After` is given in milliseconds.",
    fix: "Give seconds.",
    caughtBy: ["maintenance/says-when-to-retry"],
    edits: [
      {
        file: "examples/maintenance/app.ts",
        find: "String(retryAfterSeconds)",
        replace: "String(retryAfterSeconds * 1000)",
      },
    ],
  },
  {
    name: "maintenance-misses-unrouted-paths",
    symptom: "During maintenance, some paths answer 404.",
    cause: "The gate is around each route, and nothing takes the paths that have none.",
    fix: "Add a route for `/` that goes through the gate.",
    caughtBy: ["maintenance/covers-every-path"],
    edits: [
      { file: "examples/maintenance/app.ts", find: 'route("*", "/", () => {});', replace: "" },
    ],
  },
  {
    name: "maintenance-added-with-use",
    symptom: "Clients get 503, but their orders are still taken.",
    cause: "The gate is added with `use`, which runs after the route.",
    fix: "Put the gate around each route, or around the whole app.",
    caughtBy: ["maintenance/no-handler-runs"],
    edits: [
      { file: "examples/maintenance/app.ts", find: "chain(gate, handler)", replace: "handler" },
      {
        file: "examples/maintenance/app.ts",
        find: 'route("*", "/", () => {});',
        replace: "app.use(gate);",
      },
    ],
  },
  {
    name: "maintenance-switch-cached",
    symptom: "Maintenance mode starts when it should, but ends only with a restart.",
    cause:
      "To save reading the switch on each request, the middleware remembers that it was on, and never asks again.",
    fix: "Read the switch for each request, or let the cached value expire.",
    caughtBy: ["maintenance/switch-needs-no-restart"],
    edits: [
      {
        file: "examples/maintenance/app.ts",
        find: "return async (ctx, req, res) => { if (!(await isOn(req)))",
        replace:
          "let closed = false; return async (ctx, req, res) => { closed ||= await isOn(req); if (!closed)",
      },
    ],
  },
];
