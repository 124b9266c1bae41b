import type { Block } from "../../text/markdown.ts";
import type { WrittenRequest } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import type { CommandLineClient, ParsedCommand } from "./client.ts";

// A reader sees these as requests, so they are listed, although they are not read.

const PROGRAM =
  /^(wget|curlie|grpcurl|websocat|wscat|lwp-request|Invoke-(RestMethod|WebRequest)|irm|iwr|(gh|glab|\w+ operator) api|az rest|kubectl \w+ --raw)\s/i;
const CALL =
  /(?<![\w.])(?:(?<!function |async )fetch(?=\(\s*["'`])|axios(?=[.(]\w*\(?)|(?:requests|httpx)(?=\.(?:get|head|post|put|patch|delete|request)\()|http\.(?:Get|Post|PostForm|NewRequest\w*)(?=\()|HttpRequest(?=\.newBuilder)|Net::HTTP|reqwest(?=::)|curl_init|file_get_contents(?=\(["']http))/;

export const otherClients: CommandLineClient = {
  opens: PROGRAM,
  name: (program) => program,
  read: (args) => unread(args.join(" ")),
};

/** The request that a program in some language makes, if it makes one. */
export function readCode({ text, textLine }: Block): WrittenRequest[] {
  const call = CALL.exec(text);
  if (!call) return [];
  const line = textLine + text.slice(0, call.index).split("\n").length - 1;
  return [{ ...unread(text), kind: "request", line, notation: call[0], form: "code" }];
}

export function looksLikeWrite(text: string): boolean {
  return /\b(post|put|patch|delete)\b|\s(-d|-F|--data|--json|--form)/i.test(text);
}

function unread(text: string): ParsedCommand {
  return {
    method: "",
    target: /https?:\/\/[^\s"'`)]+/.exec(text)?.[0] ?? "",
    headers: [],
    body: "",
    problem: new Skip("The kit does not read this client. It reads HTTP, curl and HTTPie."),
    mayWrite: looksLikeWrite(text),
    generation: 2,
  };
}
