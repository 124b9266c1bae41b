import type { Fault } from "../fault.ts";

export const faults: Fault[] = [
  {
    name: "fallback-always-answers",
    symptom: "Every page is the 404 page, even those that have a route.",
    cause: "The fallback sets its answer without asking whether a route has given one.",
    fix: "Return early when the status or the body is already set.",
    caughtBy: ["fallback/leaves-routes-alone"],
    edits: [
      {
        file: "examples/fallback/app.ts",
        find: "if (res.status !== 0 || res.body !== undefined || res.dontRespond) return;",
        replace: "",
      },
    ],
  },
];
