import type { Part } from "../../text/markdown.ts";
import type { Entry, WrittenRequest } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { fitsRoute } from "./variants.ts";

const METHOD = /^\|?[ `*[]*(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)(?:\/[A-Z]+\b)*[ `*]*/.source;
/** The path is in the next cell. */
const CELLS = new RegExp(METHOD + /\|[ `[]*(\/[^\s`|\]]*)/.source);
/** The path follows, and a bar, a dash or a colon sets off what is said of it. */
const ITEM = new RegExp(
  METHOD + /(?<=[ `])(\/[^\s`|\]]*?)[`*]*(?:\]\S*)?(?: *\|| +(?:[-–—]+|[-=]>|→) |: )/.source,
);
/** How many requests on either side of a table are searched for an example. */
const REACH = 200;

/** The endpoints that a page names in a table or a list, and gives no example of. */
export function endpointsWithoutExamples(
  parts: readonly Part[],
  requests: readonly WrittenRequest[],
): Entry[] {
  const skip = new Skip("This endpoint stands only in a table or a list. Add an example of it.");
  const entries: Entry[] = [];
  let next = 0;
  for (const { kind, text, line: first } of parts) {
    if (kind !== "prose" || !text.includes("/")) continue;
    while ((requests[next]?.line ?? first) < first) next++;
    for (const [at, row] of text.split("\n").entries()) {
      const start = row.trimStart().slice(0, 500);
      const [, method, target] = CELLS.exec(start) ?? ITEM.exec(start) ?? [];
      if (!method || !target) continue;
      const near = requests.slice(Math.max(0, next - REACH), next + REACH);
      const line = first + at;
      const known = { kind: "request", notation: "table", form: "prose", generation: 2 } as const;
      const request = { ...known, line, method, target, headers: [], body: "" };
      if (!near.some((other) => fitsRoute(request, other))) entries.push({ line, request, skip });
    }
  }
  return entries;
}
