import { tryJsonTree } from "../../compare/json-tree.ts";

// What can be told from the look of a body, which may be abbreviated and so no valid JSON.

const TOKEN = /"(?:\\.|[^"\\\n])*"|\/\/.*|\.{3}|…|\S/g;
const ERROR_KEY =
  /"(errors?|error_?(code|message|type)|problem|exception|fault)":(?!null|false|0\b|""|\[\]|\{\})|^\{"detail":"[^"]*"\}|"(status|ok|success)":("(error|fail)|false)/i;

export function opensJson(text: string): boolean {
  return /^\s*(\/\/.*\s+){0,9}[{[]/.test(text);
}

/** Whether a text is one JSON object or array, even an abbreviated one. */
export function isWholeJson(text: string): boolean {
  return /^\s*[{[]/.test(text) && tryJsonTree(text) !== undefined;
}

/** Whether a text is one JSON number, string, `true`, `false` or `null`. */
export function isJsonScalar(text: string): boolean {
  return /^(-?\d+(\.\d+)?|true|false|null|"[^"\n]*")$/.test(text.trim());
}

/** Whether a JSON body reports an error at its top level. */
export function reportsError(body = ""): boolean {
  if (!/^\s*\{/.test(body)) return false;
  let depth = 0;
  let top = "";
  for (const [token] of body.slice(0, 4000).matchAll(TOKEN)) {
    if (token === "}" || token === "]") depth--;
    if (depth <= 1) top += token;
    // What is nested only shows as not empty.
    else if (!top.endsWith("*")) top += "*";
    if (token === "{" || token === "[") depth++;
  }
  return ERROR_KEY.test(top);
}

/** The objects that stand one after another in a text, and any `...` between them. Else nothing. */
export function jsonSequence(text: string): string[] | undefined {
  if (!/[}\]]\s*\n\s*[{[.…]/.test(text)) return undefined;
  const values: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "{" || token === "[") {
      if (depth++ === 0) start = index;
    } else if (token === "}" || token === "]") {
      if (--depth === 0) values.push(text.slice(start, index + 1));
    } else if (depth <= 0) {
      if (token !== "..." && token !== "…") return undefined;
      values.push("...");
    }
  }
  return depth === 0 && values.length > 1 ? values : undefined;
}
