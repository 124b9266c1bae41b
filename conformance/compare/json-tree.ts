import { createScanner } from "jsonc-parser";
import { LineError } from "../text/input-error.ts";

/** JSON as people abbreviate it. Numbers keep their digits, so that 64-bit ids compare truly. */
export type JsonTree =
  | { type: "object"; entries: Map<string, JsonTree>; open: boolean }
  | { type: "array"; items: JsonTree[] }
  | { type: "string" | "number" | "boolean" | "null"; text: string }
  /** `...`: any value, or in an array any number of them. */
  | { type: "gap" }
  /** `<any>`, `<any as name>` or `<integer>`: exactly one value. */
  | { type: "any"; text: string };

export const MAX_JSON_DEPTH = 256;

const ELLIPSIS = /^(\.\.\.|…)$/;
const MATCHER = /<(?:any(?: as [\w-]+)?|integer)>/y;
const NUMBER = /^-?\d+(\.\d+)?([eE][+-]?\d+)?$/;

/** Where a value stands in its source. For a member of an object, `from` is where its key starts. */
export interface Span {
  from: number;
  start: number;
  end: number;
}

/** As `parseJsonTree`, but gives nothing for malformed JSON. */
export function tryJsonTree(source: string, spans?: Map<JsonTree, Span>): JsonTree | undefined {
  try {
    return parseJsonTree(source, 1, spans);
  } catch (error) {
    if (error instanceof LineError) return undefined;
    throw error;
  }
}

/**
 * Accepts comments, trailing commas and `...`. Errors count lines from `firstLine`, and `spans`
 * receives the place of each value.
 */
export function parseJsonTree(
  source: string,
  firstLine = 1,
  spans?: Map<JsonTree, Span>,
): JsonTree {
  const scanner = createScanner(source, true);
  let token = "";
  let tokenStart = 0;
  let previousEnd = 0;
  const advance = (): void => {
    previousEnd = scanner.getPosition();
    scanner.scan();
    tokenStart = scanner.getTokenOffset();
    MATCHER.lastIndex = tokenStart;
    const matcher = MATCHER.exec(source)?.[0];
    if (matcher) {
      // The scanner would end it at its first space.
      scanner.setPosition(MATCHER.lastIndex);
      token = matcher;
      return;
    }
    token = source.slice(tokenStart, scanner.getPosition());
    if (scanner.getTokenError()) throw mistake(`${token} is malformed`);
  };
  const mistake = (what: string): LineError =>
    new LineError(firstLine + scanner.getTokenStartLine(), `The JSON cannot be read: ${what}.`);
  const unexpected = (wanted: string): LineError =>
    mistake(`expected ${wanted}, found ${token || "its end"}`);
  const take = (wanted: string): boolean => {
    if (token !== wanted) return false;
    advance();
    return true;
  };

  function value(depth: number, keyStart?: number): JsonTree {
    const start = tokenStart;
    const tree = bareValue(depth);
    spans?.set(tree, { from: keyStart ?? start, start, end: previousEnd });
    return tree;
  }

  function bareValue(depth: number): JsonTree {
    if (depth > MAX_JSON_DEPTH)
      throw mistake(`it is over the JSON depth limit of ${MAX_JSON_DEPTH}`);
    if (take("{")) return object(depth);
    if (take("[")) return array(depth);
    const leaf = readLeaf(token, scanner.getTokenValue());
    if (!leaf) throw unexpected("a value");
    advance();
    return leaf;
  }

  /** People leave out the commas around an ellipsis. */
  function separator(closer: string, afterGap: boolean): void {
    if (take(",") || token === closer || afterGap || ELLIPSIS.test(token)) return;
    throw unexpected(`a comma or ${closer}`);
  }

  function array(depth: number): JsonTree {
    const items: JsonTree[] = [];
    while (!take("]")) {
      const item = value(depth + 1);
      items.push(item);
      separator("]", item.type === "gap");
    }
    return { type: "array", items };
  }

  function object(depth: number): JsonTree {
    const entries = new Map<string, JsonTree>();
    let open = false;
    while (!take("}")) {
      const gap = ELLIPSIS.test(token);
      if (!gap && !token.startsWith('"')) throw unexpected("a key in double quotes");
      const key = scanner.getTokenValue();
      const keyStart = tokenStart;
      advance();
      if (gap) open = true;
      else if (take(":")) entries.set(key, value(depth + 1, keyStart));
      else throw unexpected("a colon");
      separator("}", gap);
    }
    return { type: "object", entries, open };
  }

  advance();
  const tree = value(1);
  if (token !== "") throw unexpected("nothing more");
  return tree;
}

function readLeaf(token: string, decoded: string): JsonTree | undefined {
  if (token.startsWith('"')) return { type: "string", text: decoded };
  if (token === "true" || token === "false") return { type: "boolean", text: token };
  if (token === "null") return { type: "null", text: token };
  if (NUMBER.test(token)) return { type: "number", text: token };
  if (ELLIPSIS.test(token)) return { type: "gap" };
  MATCHER.lastIndex = 0;
  return MATCHER.test(token) ? { type: "any", text: token } : undefined;
}

/** Whether a text is strict JSON, with no comments or `...`. */
export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export function isEllipsis(text: string): boolean {
  return ELLIPSIS.test(text);
}

export function printJsonTree(tree: JsonTree): string {
  switch (tree.type) {
    case "object": {
      const entries = [...tree.entries].map(
        ([key, item]) => `${JSON.stringify(key)}: ${printJsonTree(item)}`,
      );
      return `{${[...entries, ...(tree.open ? ["..."] : [])].join(", ")}}`;
    }
    case "array":
      return `[${tree.items.map(printJsonTree).join(", ")}]`;
    case "gap":
      return "...";
    default:
      return tree.type === "string" ? JSON.stringify(tree.text) : tree.text;
  }
}
