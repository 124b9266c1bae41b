import { type HttpRequest, valuesOf } from "../../../conformance/model/exchange.ts";
import { parseMessages, startsMessage } from "../../../conformance/model/messages.ts";
import {
  fillerBytes,
  fillText,
  type Variables,
  variablesIn,
} from "../../../conformance/model/variables.ts";
import { LineError } from "../../../conformance/text/input-error.ts";

/** Request headers that a server acts on before the app sees them. */
export const CONNECTION_HEADERS = ["Connection", "Expect", "Transfer-Encoding", "Upgrade"];

const MAX_BODY_BYTES = 16 * 1024 * 1024;
/** Node's default for the request line and headers together. Beyond it, Node answers 431. */
const MAX_HEAD_BYTES = 16 * 1024;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a server refuses these in a header
const CONTROL = /[\x00-\x08\x0a-\x1f\x7f]/;

/** Reads what a reader typed. Throws `LineError` unless a server would hand it to the app as it is. */
export function readTypedRequest(text: string, variables: Variables): HttpRequest {
  const lines = text.split("\n");
  const first = lines.findIndex((line) => line.trim() !== "");
  const blank = lines.findIndex((line, at) => at > first && line.trim() === "");
  const head = lines.slice(first, blank < 0 ? undefined : blank);
  const bodyLines = blank < 0 ? [] : lines.slice(blank + 1);
  // As in a fence, so that a stray Enter changes nothing.
  while (bodyLines.at(-1)?.trim() === "") bodyLines.pop();

  checkVariables(lines, variables);
  const typed = readHead(head, Math.max(first, 0) + 1);
  const request: HttpRequest = {
    method: typed.method,
    target: fillText(typed.target, variables),
    headers: typed.headers.map(([name, value]) => [name, fillText(value, variables).trim()]),
    body: fillText(bodyLines.join("\n"), variables),
  };
  checkSendable(request, first + 1);
  return request;
}

/** The head alone goes to the parser, so that a body may hold lines that look like HTTP. */
function readHead(head: string[], line: number): HttpRequest {
  const [message, extra] = startsMessage(head[0]?.trimEnd() ?? "")
    ? parseMessages(head.join("\n"), line)
    : [];
  if (message?.kind !== "request") {
    const form = 'a method in capitals and a path without spaces, as in "GET /hello HTTP/1.1"';
    throw new LineError(line, `A request starts with ${form}.`);
  }
  if (extra) throw new LineError(extra.line, "A second message starts here. Send one at a time.");
  if (/ HTTP\/(?!1\.1\s*$)/.test(head[0] ?? "")) {
    throw new LineError(line, "Only HTTP/1.1 can be sent from the page.");
  }
  return message.request;
}

function checkVariables(lines: string[], variables: Variables): void {
  let size = 0;
  for (const [at, line] of lines.entries()) {
    const unknown = variablesIn(line).find((name) => !variables.has(name));
    if (unknown) {
      const known = [...variables.keys()].map((name) => `{{${name}}}`).join(", ");
      throw new LineError(at + 1, `{{${unknown}}} has no value. These have one: ${known}.`);
    }
    // Counted before it is made, since a few lines of {{64MiB}} would use up the tab's memory.
    for (const [name] of line.matchAll(/(?<=\{\{)\w+(?=\}\})/g)) size += fillerBytes(name) ?? 0;
    if (size > MAX_BODY_BYTES) throw new LineError(at + 1, "The page sends at most 16 MiB.");
  }
}

function checkSendable({ method, target, headers, body }: HttpRequest, line: number): void {
  if (method === "CONNECT") throw new LineError(line, "CONNECT needs a real connection.");
  if (!/^(\/|\*$|https?:\/\/)/.test(target)) {
    throw new LineError(line, 'The path must start with "/".');
  }
  const bytes = (text: string): number => new TextEncoder().encode(text).length;
  let headBytes = bytes(target);
  for (const [at, [name, value]] of headers.entries()) {
    const refuse = (problem: string): LineError => new LineError(line + 1 + at, problem);
    const is = (wanted: string): boolean => wanted.toLowerCase() === name.toLowerCase();
    headBytes += bytes(name + value);
    if (CONTROL.test(value)) throw refuse(`${name} contains a line break or a control character.`);
    if (CONNECTION_HEADERS.some(is)) {
      throw refuse(`${name} needs a real connection, so a browser cannot show its effect.`);
    }
    if (is("Content-Length") && valuesOf(headers, name).join() !== String(bytes(body))) {
      const fix = "Remove the line, and the right one is added.";
      throw refuse(`The body has ${bytes(body)} bytes, which is not what ${name} says. ${fix}`);
    }
  }
  if (headBytes >= MAX_HEAD_BYTES) {
    throw new LineError(line, "The path and headers are over 16 KiB, so Node would answer 431.");
  }
}
