import type { Fault } from "../fault.ts";

export const faults: Fault[] = [
  {
    name: "guard-forgets-to-return",
    symptom: "A refused request has status 403, but carries the protected content.",
    cause: "The guard sets the status and then goes on to call `next`.",
    fix: "Return as soon as the guard refuses.",
    caughtBy: ["terminate-early/wrong-token-refused"],
    edits: [
      {
        file: "examples/terminate-early.ts",
        find: `res.body = "You shall not pass!"; return;`,
        replace: `res.body = "You shall not pass!";`,
      },
    ],
  },
];
