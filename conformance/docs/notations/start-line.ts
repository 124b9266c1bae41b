import { STATUS_CODES } from "node:http";
import { type Message, startsMessage, toMessage } from "../../model/messages.ts";

const METHOD = /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|TRACE|CONNECT|QUERY)\s+(?=\S)/;
const VERSION = /\sHTTP\/\d(\.\d)?$/;
const NAMED_STATUS =
  /^(?:\$?HTTP(?:\/\d(?:\.\d|\.x)?)?|:?[Ss]tatus(?: [Cc]ode)?:)\s+([1-5](?:\d\d|xx|XX))\b/;
const BARE_STATUS = /^([1-5]\d\d)(?:\s+(?:[-–:]\s+)?(\S.*))?$/;

/**
 * Reads a start line however a manual abbreviates it. With `http`, the fence is labelled so,
 * and a line need not prove that it is more than prose or SQL.
 */
export function readStartLine(text: string, line: number, http: boolean): Message | undefined {
  if (startsMessage(text)) return toMessage(text, [], "", line);
  const status =
    NAMED_STATUS.exec(text)?.[1]?.toLowerCase() ?? bareStatus(text, http) ?? failedStatus(text);
  if (status) return toMessage(`HTTP/1.1 ${status}`, [], "", line);

  const [opening, method] = METHOD.exec(text) ?? [];
  if (!opening || !method) return undefined;
  const versioned = VERSION.test(text);
  const target = text.slice(opening.length).replace(VERSION, "").trimEnd();
  const spaced = /\s/.test(target.replace(/<[^<>]*>|\{[^{}]*\}/g, ""));
  if (!versioned && (spaced || !(http || /^[/{<]|^[\w.:-]+\//.test(target)))) return undefined;
  return { kind: "request", line, request: { method, target, headers: [], body: "" } };
}

/** The status in the message that `curl --fail` prints. */
export function failedStatus(text: string): string | undefined {
  return /^curl: \(22\) .*error: ([45]\d\d)\b/.exec(text)?.[1];
}

function bareStatus(text: string, http: boolean): string | undefined {
  const [, code = "", reason = ""] = BARE_STATUS.exec(text) ?? [];
  const usual = STATUS_CODES[code]?.toLowerCase();
  return code && (http || reason.toLowerCase() === usual) ? code : undefined;
}

/** A line with an HTTP version always starts a message, whereas "404 Not Found" could be a body. */
export function namesProtocol(text: string): boolean {
  return text.startsWith("HTTP/") || VERSION.test(text);
}

/** It was meant as HTTP, whether or not it can be read. */
export function resemblesStartLine(text: string): boolean {
  return (
    /^HTTP\/\d/.test(text) || VERSION.test(text) || text.replace(METHOD, "\0").startsWith("\0/")
  );
}
