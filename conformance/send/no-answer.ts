import { CheckFailed } from "../model/check.ts";
import type { ReceivedResponse } from "../model/exchange.ts";
import { MAX_HEAD_BYTES, MAX_RESPONSE_BYTES, type Target } from "./target.ts";

export type NetworkErrorKind =
  | "unreachable"
  | "tls"
  | "protocol"
  | "timeout"
  | "closed"
  | "garbage"
  | "too-large"
  | "unsendable";

/** A request got no whole HTTP response. Left uncaught, it fails the check. */
export class NoAnswer extends CheckFailed {
  override readonly name = "NoAnswer";
  readonly kind: NetworkErrorKind;
  /** What had arrived of a response whose body did not end in time, such as an endless stream. */
  partial?: ReceivedResponse;

  constructor(kind: NetworkErrorKind, message: string) {
    super({ message });
    this.kind = kind;
  }

  /** Every other request to this server would fail in the same way. */
  get isTotal(): boolean {
    return this.kind === "unreachable" || this.kind === "tls" || this.kind === "protocol";
  }
}

export function timedOut(target: Target, started: boolean): NoAnswer {
  const what = started ? "did not finish its response" : "sent no response";
  return new NoAnswer("timeout", `The server ${what} within ${target.timeoutMs} ms (--timeout).`);
}

export function tooLarge(): NoAnswer {
  const limit = `${MAX_RESPONSE_BYTES / 1024 / 1024} MiB`;
  return new NoAnswer("too-large", `The response is over the response size limit of ${limit}.`);
}

export function headTooLarge(): NoAnswer {
  const limit = `${MAX_HEAD_BYTES / 1024} KiB`;
  return new NoAnswer("too-large", `The response is over the header size limit of ${limit}.`);
}

export const ONLY_TLS = "The server speaks TLS. Start its URL with https://.";
export const TLS_REFUSAL_BYTES = 1024;
const ONLY_HTTP_2 =
  "The server speaks only HTTP/2, and the kit speaks HTTP/1.1. Turn that on as well, or put a proxy in front.";

/** Names what the server speaks, if its first bytes are those of a protocol that the kit knows of. */
export function otherProtocol(bytes: Buffer): NoAnswer | undefined {
  // RFC 9113 section 4.1: a short SETTINGS or GOAWAY frame.
  if (bytes[0] === 0 && (bytes[3] === 4 || bytes[3] === 7)) {
    return new NoAnswer("protocol", ONLY_HTTP_2);
  }
  // RFC 8446 section 5.1: an alert record.
  if (bytes[0] === 21 && bytes[1] === 3) {
    return new NoAnswer("protocol", ONLY_TLS);
  }
  return undefined;
}

/** Whether this is the short 400 with which Go, nginx, Apache and Tomcat refuse plain HTTP on a TLS port. */
export function asksForTls(
  { origin }: Target,
  { status, body }: Pick<ReceivedResponse, "status" | "body">,
): boolean {
  if (status !== 400 || !origin.startsWith("http:") || body.length > TLS_REFUSAL_BYTES)
    return false;
  return /\b(https|tls|ssl)\b(?!:)/i.test(Buffer.from(body).toString("latin1"));
}

/** Puts an error of undici or of a socket in plain words. */
export function explain(error: unknown, target: Target): NoAnswer {
  const first = error instanceof AggregateError ? error.errors[0] : error;
  if (first instanceof NoAnswer) return first;
  const {
    code = "",
    message = String(first),
    name,
  } = (first ?? {}) as Partial<NodeJS.ErrnoException>;
  const { origin } = target;

  if (code === "ECONNREFUSED") {
    return new NoAnswer("unreachable", `Nothing is listening at ${origin}. Is the server running?`);
  }
  if (code === "ENOTFOUND" || code === "EAI_AGAIN") {
    return new NoAnswer("unreachable", `The host of ${origin} was not found. Check its spelling.`);
  }
  if (/^(ETIMEDOUT|E(HOST|NET)UNREACH|EADDRNOTAVAIL)$/.test(code)) {
    return new NoAnswer("unreachable", `Cannot connect to ${origin}: ${message}.`);
  }
  if (/CERT|UNABLE_TO_VERIFY|ISSUER/.test(code)) {
    return new NoAnswer(
      "tls",
      `The certificate of ${origin} is not trusted (${message}). If it is your own, add --insecure.`,
    );
  }
  if (code.endsWith("NO_APPLICATION_PROTOCOL")) return new NoAnswer("protocol", ONLY_HTTP_2);
  if (code.startsWith("ERR_SSL") || code === "EPROTO") {
    return new NoAnswer(
      "tls",
      `${origin} did not complete a TLS handshake. Does it speak plain http://?`,
    );
  }
  if (code === "UND_ERR_HEADERS_OVERFLOW") {
    return headTooLarge();
  }
  if (/^UND_ERR_(INVALID_ARG|NOT_SUPPORTED|REQ_CONTENT_LENGTH_MISMATCH)$/.test(code)) {
    return new NoAnswer("unsendable", `The request cannot be sent: ${message}.`);
  }
  if (name === "HTTPParserError") {
    const detail = /\((.*)\)/.exec(message)?.[1];
    return new NoAnswer(
      "garbage",
      `The answer is not valid HTTP/1.1${detail ? ` (${detail})` : ""}.`,
    );
  }
  if (/^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH_MISMATCH)$/.test(code)) {
    return new NoAnswer(
      "closed",
      "The server closed the connection before a whole response arrived.",
    );
  }
  return new NoAnswer("garbage", `The request failed: ${message}.`);
}
