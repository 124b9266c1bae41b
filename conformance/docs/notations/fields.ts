import { SAFE_METHODS } from "../../model/exchange.ts";
import type { Part } from "../../text/markdown.ts";
import type { WrittenRequest } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { visibleText } from "./prose.ts";

// A request as two labelled fields, "URL: /towels" and "Method: GET", in paragraphs, items or rows.

const FIELD = /^\|? ?(?:http |request )?(method|url|uri|endpoint|path)\b[ :|]*(\S*?)[ |]*$/i;
const METHOD = /^[A-Z]{3,7}$/;
const TARGET = /^(\/|https?:\/\/|\{\{?\w+\}\}?\/)/;

/** Each such request, by the part that completes it. A heading or a block parts two fields. */
export function readFields(parts: readonly Part[]): Map<Part, WrittenRequest> {
  const requests = new Map<Part, WrittenRequest>();
  let seen: { method?: string; target?: string; line?: number } = {};
  /** The name of a field whose value stands in the next paragraph. */
  let pending = "";
  for (const part of parts) {
    if (part.kind !== "prose") seen = {};
    for (const [at, text] of part.kind === "prose" ? part.text.split("\n").entries() : []) {
      if (!pending && !/method|ur[li]|endpoint|path/i.test(text)) continue;
      const [, name = pending, value = visibleText(text)] = FIELD.exec(visibleText(text)) ?? [];
      pending = value === "" ? name : "";
      const isMethod = /^method$/i.test(name);
      if (!name || !(isMethod ? METHOD : TARGET).test(value)) continue;
      seen = { line: part.line + at, ...seen, [isMethod ? "method" : "target"]: value };
      const { method, target, line = part.line } = seen;
      if (!method || !target) continue;
      requests.set(part, requestOf(method, target, line));
      seen = {};
    }
  }
  return requests;
}

function requestOf(method: string, target: string, line: number): WrittenRequest {
  const known = { kind: "request", notation: "fields", form: "prose", generation: 2 } as const;
  const problem = SAFE_METHODS.has(method)
    ? undefined
    : new Skip("This write is a synopsis, in a list of fields. Add an example of it.");
  return { ...known, line, method, target, headers: [], body: "", problem };
}
