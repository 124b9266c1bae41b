import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  visit,
  type YAMLError,
} from "yaml";
import { LineError, lineAt } from "../text/input-error.ts";
import type { KeyPath } from "./value-types.ts";

export interface ParsedYaml {
  data: unknown;
  /** The line of the key or the item at `path`, or of the nearest one above it. */
  lineOf(path: KeyPath): number;
}

/** What the parser would misread or explain badly. Deep nesting would cost it gigabytes. */
const REFUSED: [RegExp, string][] = [
  [/([[{]\s*){100}|([-?] +){100}/, "This is nested too deeply."],
  [
    /^ *(-|[\w-]+:)? *\u00a0/m,
    "This line has a no-break space, as text from a web page may. Type an ordinary one.",
  ],
  [/^```/m, "This is a Markdown fence. Keep only the lines inside it."],
];

/** Throws `LineError`. */
export function parseYaml(source: string): ParsedYaml {
  for (const [pattern, message] of REFUSED) {
    const offset = source.search(pattern);
    if (offset >= 0) throw new LineError(lineAt(source, offset), message);
  }
  // The parser's pretty errors quote the line, which may hold a password.
  const document = parseDocument(source, { merge: true, prettyErrors: false, logLevel: "error" });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) throw explain(fault, source);

  visit(document, {
    // A password of 007 or a long id must not change by being read as a number.
    Scalar(_key, node) {
      if (typeof node.value === "number" && String(node.value) !== node.source)
        node.value = node.source;
    },
    Alias(_key, node, ancestors) {
      const anchored = node.resolve(document);
      if (anchored && !ancestors.includes(anchored)) return;
      throw new LineError(
        lineAt(source, node.range?.[0] ?? 0),
        "A value that starts with * must name an earlier &anchor. If it is text, put it in quotes.",
      );
    },
  });
  try {
    return { data: document.toJS(), lineOf: (path) => lineAt(source, offsetOf(document, path)) };
  } catch (error) {
    throw new LineError(1, `The aliases cannot be expanded: ${(error as Error).message}.`);
  }
}

function explain({ code, message, pos: [offset] }: YAMLError, source: string): LineError {
  const line = lineAt(source, offset);
  if (code === "MULTIPLE_DOCS") return new LineError(line, "A second YAML document starts here.");
  if (code === "DUPLICATE_KEY") return new LineError(line, "This key is given twice.");
  const hasBareBrace = /[[{].*[\s,[][^\s"',]*\{\w+\}/.test(source.split("\n")[line - 1] ?? "");
  const hint = hasBareBrace ? " Inside [ ] or { }, put a value that holds a brace in quotes." : "";
  // What follows a colon or a quote in the parser's message is text from the file.
  return new LineError(
    line,
    `This is not valid YAML: ${message.replace(/(: | ").*/s, "")}.${hint}`,
  );
}

function offsetOf(document: Document, path: KeyPath): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step)
      : undefined;
    const start: unknown = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(start)) break;
    offset = start.range?.[0] ?? offset;
    node = pair ? pair.value : start;
  }
  return offset;
}
