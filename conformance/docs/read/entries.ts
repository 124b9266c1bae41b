import { type Field, headerValue } from "../../exchange/exchange.ts";
import { readField } from "../../exchange/messages.ts";
import { type Block, type Format, readBlocks } from "../../markdown/blocks.ts";
import { bareResponse, labelOf, type Role, roleOf } from "./label.ts";
import { Pairing } from "./pairing.ts";
import type { Entry, Piece, WrittenRequest } from "./piece.ts";
import { mentionsCurl, readSession, withoutTrace } from "./shell.ts";
import { readTranscript } from "./transcript.ts";

const HTTP = /^(http\w*|rest|restclient|request|response)$/;
const JSON_LIKE = /^(json[c5]?|js|javascript)$/;
const TEXT = /^(|text|txt|plain|plaintext|none|output|console|html|xml|csv|ya?ml)$/;
const SHELL =
  /^(|text|txt|plain\w*|none|\w*sh|shell\S*|sh-session|console|terminal|curl|cmd|bat|powershell|ps1?|http)$/;

/** Everything on a page that is, or was meant as, an exchange, in the order of the page. */
export function readEntries(source: string, format: Format): Entry[] {
  const pairing = new Pairing();
  for (const block of readBlocks(source, format)) {
    const language = /^[\w+-]*/.exec(block.info.toLowerCase())?.[0] ?? "";
    // Editors add and strip trailing spaces unseen, so they cannot carry meaning.
    const lines = block.text.split("\n").map((line) => line.trimEnd());
    pairing.pass(block);
    if (takeHeaders(pairing, block, lines)) continue;
    const pieces = readPieces(block, lines, language);
    if (pieces.length > 0 && !(opensBody(lines) && pieces[0]?.kind === "unreadable")) {
      for (const piece of pieces) pairing.add(piece, block);
    } else takeBody(pairing, block, lines, language);
  }
  return pairing.finish();
}

function readPieces({ text, textLine }: Block, lines: string[], language: string): Piece[] {
  if (language.startsWith("json") && opensBody(lines)) return [];
  const messages = readTranscript(withoutArrows(lines), textLine, HTTP.test(language));
  if (messages[0] && messages[0].kind !== "unreadable") return messages;
  const session = SHELL.test(language) && mentionsCurl(text) ? readSession(lines, textLine) : [];
  return session.length > 0 ? session : messages;
}

/** Some pages mark what is sent with `>` and what comes back with `<`, as `curl -v` does. */
function withoutArrows(lines: string[]): string[] {
  const first = lines.find((line) => line !== "") ?? "";
  if (/^(\* |< HTTP\/)/.test(first)) return withoutTrace(lines);
  return /^> [A-Z]+ \S/.test(first) ? lines.map((line) => line.replace(/^[<>]( |$)/, "")) : lines;
}

function opensBody(lines: string[]): boolean {
  return /^\s*[{[]/.test(lines.find((line) => line !== "" && !line.startsWith("//")) ?? "");
}

/** A block of nothing but headers, under a label that says so, completes the message before it. */
function takeHeaders(pairing: Pairing, block: Block, lines: string[]): boolean {
  const { request, response } = pairing;
  if (!request || request.curl) return false;
  const fields = lines.filter(Boolean).map(readField);
  if (fields.length === 0 || fields.includes(undefined)) return false;
  const label = labelOf(block);
  if (!/\bheaders?\b/i.test(label) || /^status:/i.test(block.text)) return false;
  if (response) return false;
  if (roleOf(label) === "response") {
    const { body: _none, ...bare } = bareResponse("", block.textLine, label);
    pairing.add({ ...bare, headers: fields as Field[] }, block);
  } else request.headers = request.headers.concat(fields as Field[]);
  return true;
}

/** Decides whose body a block with no start line is. When in doubt, it is nobody's. */
function takeBody(pairing: Pairing, block: Block, lines: string[], language: string): void {
  const labelledJson = language.startsWith("json") && language !== "jsonl";
  const json =
    labelledJson || (opensBody(lines) && [JSON_LIKE, SHELL].some((kind) => kind.test(language)));
  const first = lines.findIndex(Boolean);
  if (first < 0) return;
  const body = lines.slice(first).join("\n").trimEnd();
  const line = block.textLine + first;
  const label = labelOf(block);
  const role = roleOf(label);
  const { request, response } = pairing;
  const kind = labelledJson ? ({ json: true } as const) : {};

  if (!json && !TEXT.test(language)) {
    // Output that comes after some other command or program is that one's.
    if (request?.curl && SHELL.test(language)) pairing.close();
    return;
  }
  if (!json && /^\s*\$ /.test(body)) pairing.close();
  else if (request && !response && isRequestBody(request, role, json)) {
    request.body = body;
    if (json && headerValue(request.headers, "Content-Type") === undefined)
      request.headers.push(["Content-Type", "application/json"]);
    if (role !== "request") pairing.doubt(line);
  } else if (response && response.body === undefined && completes(label, role, json)) {
    Object.assign(response, { body, bodyLine: line }, kind);
  } else if (role === "response" ? request || /\bresponse\b/i.test(label) : false) {
    pairing.add({ ...bareResponse(body, line, label), ...kind }, block);
  } else if (
    request &&
    !response &&
    role === "unsaid" &&
    (json || (request.curl && label === ""))
  ) {
    pairing.add({ ...bareResponse(body, line, label), ...kind }, block);
  } else if (json && role === "unclear") pairing.suspect(line);
}

function isRequestBody(request: WrittenRequest, role: Role, json: boolean): boolean {
  if (request.curl || request.body !== "" || /^(GET|HEAD|OPTIONS)$/.test(request.method))
    return false;
  if (role === "request") return true;
  return json && (role === "unsaid" || role === "unclear") && request.method !== "DELETE";
}

/** Whether a block is the body of the status line before it, and not some further response. */
function completes(label: string, role: Role, json: boolean): boolean {
  if (label === "") return json;
  const aboutBody = role !== "unrelated" && /\bbody\b/i.test(label) && !/\brequest\b/i.test(label);
  return aboutBody && bareResponse("", 0, label).status === "2xx";
}
