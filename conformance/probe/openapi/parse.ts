import type * as Yaml from "yaml";
import { decodeText } from "../../text/decode.ts";
import { InputError, LineError, lineAt } from "../../text/input-error.ts";
import { parseJson } from "./json.ts";

/** YAML takes far more time and memory to read than JSON does. */
const MAX_YAML_BYTES = 4 * 1024 * 1024;
/** The YAML parser would take gigabytes to find out that it cannot go so deep. */
const MAX_DEPTH = 1000;
/** Aliases of aliases multiply, so a few hundred bytes can stand for billions of values. */
const MAX_ALIASED_VALUES = 1_000_000;
const MAX_ALIASES = 10_000;

/** These come with text that was copied from a web page or a program, and look like YAML or JSON. */
const STRAY = /[^\P{Zs} ]|[\u200b\u2060]|(?<![^\s,{[])\/[/*](?![^\s/])/u;
const STRAY_AT_START = /^(?:[^\P{Zs} ]|[\u200b\u2060]|\/\/\s|\/\*\s)/u;

/** Reads JSON or YAML. A mistake is an `InputError`, with its line where that is known. */
export async function parseDocument(bytes: Uint8Array): Promise<unknown> {
  const text = decodeText(Buffer.from(bytes)).replace(/\r(?!\n)/g, "\n");
  try {
    return parseJson(text);
  } catch {
    // JSON is YAML too, and that parser says where the mistake is.
  }
  if (text.trimStart().startsWith("<")) {
    throw new InputError("It is a web page. Give the JSON or YAML document that the page shows.");
  }
  if (/^\s*```/.test(text)) {
    throw new InputError("It starts with a Markdown code fence. Remove the ``` lines.");
  }
  requireShallow(text);
  if (/^\s*(\{|\/[/*])/.test(text)) await refuseStrayInJson(text);
  if (text.length > MAX_YAML_BYTES) {
    throw new InputError(
      `It is not valid JSON, and is over the YAML size limit of ${MAX_YAML_BYTES / 2 ** 20} MiB. Convert it to JSON.`,
    );
  }
  return parseYaml(text, await import("yaml"));
}

function requireShallow(text: string): void {
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[[\]{}]/g)) {
    depth += "[{".includes(bracket) ? 1 : -1;
    if (depth <= MAX_DEPTH) continue;
    throw new LineError(lineAt(text, index), `It nests more than ${MAX_DEPTH} brackets.`);
  }
}

/** YAML would read a comment or an odd space as part of the next key, and so lose that key. */
async function refuseStrayInJson(text: string): Promise<void> {
  const { visit } = await import("jsonc-parser");
  const onError = (_code: number, offset: number): void => {
    const found = text.slice(offset, offset + 2);
    if (/^\/[/*]/.test(found) || STRAY_AT_START.test(found)) throw strayError(text, offset);
    // Any other mistake in JSON may be valid YAML, after which the errors here mean nothing.
    throw new RangeError();
  };
  try {
    visit(text, { onError }, { disallowComments: true, allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}

function strayError(text: string, offset: number): LineError {
  const code = text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, "0");
  const space = code === "00A0" ? "a no-break space" : "an unusual space";
  return new LineError(
    lineAt(text, offset),
    text[offset] === "/"
      ? `It has a ${text.slice(offset, offset + 2)} comment, which neither JSON nor YAML allows. Remove it.`
      : `It has ${space} (U+${code}), which neither JSON nor YAML takes for a space. Replace it.`,
  );
}

function parseYaml(text: string, yaml: typeof Yaml): unknown {
  try {
    const lenient = { merge: true, uniqueKeys: false, prettyErrors: false };
    const document = yaml.parseDocument(text, { ...lenient, intAsBigInt: true, logLevel: "error" });
    const [error] = document.errors;
    if (error) {
      const from = text.lastIndexOf("\n", error.pos[0] - 1) + 1;
      const stray = text.slice(from, error.pos[1] + 1).search(STRAY);
      if (stray >= 0) throw strayError(text, from + stray);
      const message = `It is neither JSON nor YAML: ${error.message}.`;
      throw new LineError(lineAt(text, error.pos[0]), message);
    }
    inspect(document.contents, text, yaml);
    return document.toJS({ maxAliasCount: -1 });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`It is neither JSON nor YAML: ${(error as Error).message}.`);
  }
}

/** Refuses a key that starts with a stray character, and aliases that stand for too much. */
function inspect(contents: unknown, text: string, yaml: typeof Yaml): void {
  const sizes = new Map<string, number>();
  let aliases = 0;
  let aliased = 0;
  const sizeOf = (node: unknown): number => {
    if (yaml.isPair(node)) {
      const { key } = node;
      if (yaml.isScalar(key) && key.type === "PLAIN" && STRAY_AT_START.test(String(key.value))) {
        throw strayError(text, key.range?.[0] ?? 0);
      }
      return sizeOf(key) + sizeOf(node.value);
    }
    if (yaml.isAlias(node)) {
      const size = sizes.get(node.source) ?? 1;
      aliased += size;
      if (++aliases <= MAX_ALIASES && aliased <= MAX_ALIASED_VALUES) return size;
      throw new LineError(
        lineAt(text, node.range?.[0] ?? 0),
        `It is over the limit of ${MAX_ALIASES} aliases, or of ${MAX_ALIASED_VALUES} values that they stand for. Use $ref in their place.`,
      );
    }
    const items: unknown[] = yaml.isCollection(node) ? node.items : [];
    const size = items.reduce((sum: number, item) => sum + sizeOf(item), 1);
    if (yaml.isNode(node) && node.anchor) sizes.set(node.anchor, size);
    return size;
  };
  sizeOf(contents);
}
