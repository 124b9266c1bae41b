import { EXPECTS_BODY, type HttpRequest, headerValue } from "../model/exchange.ts";
import type { Target } from "./target.ts";

// biome-ignore lint/suspicious/noControlCharactersInRegex: these cannot be pasted into a terminal
const INVISIBLE = /[\x00-\x1f\x7f-\x9f\ufeff]/g;
const LONG_RUN = /(x{256,})/;

/** A command for a POSIX shell that sends `request`, which is already addressed to the target. */
export function curlCommand(
  target: Pick<Target, "origin" | "insecure">,
  request: HttpRequest,
  follows = false,
): string {
  const { method, target: path, headers, body } = request;
  const words = ["curl", method === "HEAD" ? "-I" : "-i"];
  if (follows) words.push("-L");
  if (target.origin.startsWith("https:")) words.push("--http1.1");
  if (target.insecure) words.push("-k");
  if (method !== "HEAD" && method !== (body ? "POST" : "GET")) words.push("-X", quote(method));
  if (/\/\.\.?(\/|\?|$)/.test(path)) words.push("--path-as-is");
  if (/[[\]{}]/.test(path) || target.origin.includes("[")) words.push("-g");
  const plain = path.startsWith("/") && !path.includes("#");
  if (!plain) words.push("--request-target", quote(path));
  words.push(quote(target.origin + (plain ? path : "")));
  for (const [name, value] of headers) {
    if (/^accept$/i.test(name) && value === "*/*") continue;
    if (/^user-agent$/i.test(name) && value) words.push("-A", quote(value));
    else words.push("-H", quote(value ? `${name}: ${value}` : `${name};`));
  }
  // The kit sends `Content-Length: 0` here. curl would send no length, and some servers answer that
  // with 411.
  const unsized = !body && EXPECTS_BODY.has(method) && !headerValue(headers, "Content-Length");
  if (unsized) words.push("-H", quote("Content-Length: 0"));
  if (!body) return words.join(" ");

  // curl would otherwise call the body a form.
  if (headerValue(headers, "Content-Type") === undefined) words.push("-H", quote("Content-Type:"));
  if (body.search(INVISIBLE) < 0 && !LONG_RUN.test(body))
    return `${words.join(" ")} --data-raw ${quote(body)}`;
  return `${printCommand(body)} | ${words.join(" ")} --data-binary @-`;
}

export function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** A command that writes exactly `text`, on one line and with nothing invisible in it. */
export function printCommand(text: string): string {
  const commands = text
    .split(LONG_RUN)
    .filter(Boolean)
    .map((part) =>
      LONG_RUN.test(part)
        ? `head -c ${part.length} /dev/zero | tr '\\0' x`
        : `printf ${quote(printfFormat(part))}`,
    );
  return commands.length === 1 ? (commands[0] as string) : `{ ${commands.join("; ")}; }`;
}

function printfFormat(text: string): string {
  const named: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
  const octal = (character: string): string =>
    Array.from(
      new TextEncoder().encode(character),
      (byte) => `\\${byte.toString(8).padStart(3, "0")}`,
    ).join("");
  return text
    .replace(/[\\%]/g, "$&$&")
    .replace(/^-/, octal)
    .replace(INVISIBLE, (character) => named[character] ?? octal(character));
}
