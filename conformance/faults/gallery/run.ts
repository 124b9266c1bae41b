import type { Fault } from "../fault.ts";

export const faults: Fault[] = [
  {
    name: "mount-compares-whole-url",
    symptom: "The plain handler answers `/raw`, but not `/raw?from=vox`.",
    cause: "Node's `url` includes the query, and the server compares all of it.",
    fix: "Compare the path alone.",
    caughtBy: ["mount/query-ignored"],
    edits: [
      { file: "examples/mount.ts", find: 'incoming.url?.split("?")[0]', replace: "incoming.url" },
    ],
  },
  {
    name: "mount-branches-swapped",
    symptom: "The plain handler answers the app's paths, and its own path gets the app's 404.",
    cause: "The test that picks between them is the wrong way round.",
    fix: "Give the plain handler its paths, and the app the rest.",
    caughtBy: ["mount/plain-handler-answers", "mount/app-answers", "mount/app-takes-the-rest"],
    edits: [{ file: "examples/mount.ts", find: '=== "/raw"', replace: '!== "/raw"' }],
  },
];
