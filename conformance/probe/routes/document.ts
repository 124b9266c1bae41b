import { readFile, stat } from "node:fs/promises";
import { CheckFailed } from "../../model/check.ts";
import { problemWithPath } from "../../options/paths.ts";
import { Conversation } from "../../plan/conversation.ts";
import { Client } from "../../send/client.ts";
import { MAX_RESPONSE_BYTES, type Target } from "../../send/target.ts";
import { asShown } from "../../send/unpack.ts";
import { decodeText } from "../../text/decode.ts";
import { InputError, LineError, lineAt } from "../../text/input-error.ts";
import { fileTrouble } from "../../text/wording.ts";
import { isNode, type Node, textOf } from "./refs.ts";

export interface Document {
  root: Node;
  /** Its path on the server, if it came from there. */
  servedAt: string | undefined;
}

/** YAML takes far more time and memory to read than JSON does. */
const MAX_YAML_BYTES = 4 * 1024 * 1024;
/** The YAML parser would take gigabytes to find out that it cannot go so deep. */
const DEEPEST = 1000;
const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])$/;

/** `source` is a file, or else a path or a URL on the target. No other host is ever called. */
export async function loadDocument(source: string, target: Target): Promise<Document> {
  const servedAt = await pathOnServer(source, target);
  try {
    const bytes = servedAt === undefined ? await read(source) : await download(servedAt, target);
    const root = await parse(decodeText(bytes).replace(/\r(?!\n)/g, "\n"));
    if (isNode(root) && /^[23](\.|$)/.test(textOf(root.openapi ?? root.swagger)))
      return { root, servedAt };
    throw new InputError(
      'It is no OpenAPI 3 or Swagger 2 document: it has no such "openapi" or "swagger" version.',
    );
  } catch (error) {
    if (!(error instanceof InputError || error instanceof CheckFailed)) throw error;
    const line = error instanceof LineError ? `:${error.line}` : "";
    throw new InputError(`--openapi ${source}${line}: ${error.message}`);
  }
}

async function pathOnServer(source: string, target: Target): Promise<string | undefined> {
  if (!/^https?:\/\//i.test(source)) {
    if (!source.startsWith("/") || (await stat(source).catch(() => undefined))) return undefined;
    const problem = problemWithPath(source);
    if (problem) throw new InputError(`--openapi ${problem}.`);
    return target.prefix + source;
  }
  const url = URL.parse(source);
  if (url && !url.username && !url.password && isTarget(url, target))
    return url.pathname + url.search;
  throw new InputError(
    `--openapi takes a file, or an address on ${target.origin}. To use a document from elsewhere, save it to a file first.`,
  );
}

export function isTarget(url: URL, target: Target): boolean {
  const place = ({ protocol, hostname, port }: URL): string =>
    [protocol, hostname.replace(LOOPBACK, "localhost"), port].join();
  return place(url) === place(new URL(target.origin));
}

async function read(file: string): Promise<Buffer> {
  try {
    const found = await stat(file);
    if (!found.isFile() && !found.isDirectory()) throw new Error("it is no ordinary file");
    if (found.size <= MAX_RESPONSE_BYTES) return await readFile(file);
  } catch (error) {
    throw new InputError(`It cannot be read: ${fileTrouble(error)}.`);
  }
  throw new InputError(
    `It is over the document size limit of ${MAX_RESPONSE_BYTES / 2 ** 20} MiB.`,
  );
}

async function download(path: string, target: Target): Promise<Buffer> {
  const request = { method: "GET", target: path, headers: [], body: "" };
  const client = new Client({ ...target, prefix: "" });
  const response = await Conversation.hold(client, (talk) => talk.ask({ request }));
  if (response.status === 200) return Buffer.from(asShown(response).body);
  throw new InputError(`It is no file, and the server answers ${response.status} to GET ${path}.`);
}

async function parse(text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    // JSON is YAML too, and that parser says where the mistake is.
  }
  if (text.trimStart().startsWith("<")) {
    throw new InputError("It is a web page. Give the JSON or YAML document that the page shows.");
  }
  if (text.length > MAX_YAML_BYTES) {
    throw new InputError(
      `It is not valid JSON, and is over the YAML size limit of ${MAX_YAML_BYTES / 2 ** 20} MiB. Convert it to JSON.`,
    );
  }
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[[\]{}]/g)) {
    depth += "[{".includes(bracket) ? 1 : -1;
    if (depth <= DEEPEST) continue;
    throw new LineError(lineAt(text, index), `It nests more than ${DEEPEST} brackets.`);
  }
  const yaml = await import("yaml");
  try {
    const lenient = { merge: true, uniqueKeys: false, maxAliasCount: 10_000 };
    return yaml.parse(text, { ...lenient, prettyErrors: false, logLevel: "error" });
  } catch (error) {
    const message = `It is neither JSON nor YAML: ${(error as Error).message}.`;
    if (error instanceof yaml.YAMLError) throw new LineError(lineAt(text, error.pos[0]), message);
    throw new InputError(message);
  }
}
