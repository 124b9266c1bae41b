import { type Field, valuesOf } from "../../model/exchange.ts";
import { decodeHeader } from "../header-bytes.ts";
import { NoAnswer, otherProtocol } from "../no-answer.ts";

/** A status line and its header fields. */
export interface Head {
  /** Such as `1.1`. */
  version: string;
  status: number;
  headers: Field[];
}

/** What ends a body: the head itself, `Content-Length`, the last chunk, or the connection. */
export type Framing = "none" | "length" | "chunked" | "close";

const STATUS_LINE = /^HTTP\/(1\.\d) ([1-9]\d\d)(?: |$)/;
const FIELD_LINE = /^([!#$%&'*+.^_`|~\w-]+):([^\r\0]*)$/;

/** Lines are given as Latin-1, one character a byte, without their line ends. */
export function parseStatusLine(line: string): Omit<Head, "headers"> {
  const [, version, status] = STATUS_LINE.exec(line) ?? [];
  if (!version) throw invalid(`${excerpt(line)} is not a status line`);
  return { version, status: Number(status) };
}

export function parseField(line: string): Field {
  const [, name, value = ""] = FIELD_LINE.exec(line) ?? [];
  if (!name) throw invalid(`${excerpt(line)} is not a header line`);
  const isAscii = !/[\x80-\xff]/.test(value);
  return [name, (isAscii ? value : decodeHeader(Buffer.from(value, "latin1"))).trim()];
}

/** RFC 9112 section 6.3. */
export function framingOf(method: string, { status, headers }: Head): Framing {
  if (method === "HEAD" || status < 200 || status === 204 || status === 304) return "none";
  const codings = listOf(headers, "Transfer-Encoding");
  const sized = valuesOf(headers, "Content-Length").length > 0;
  if (codings.length === 0) return sized ? "length" : "close";
  if (sized) throw invalid("it has both Transfer-Encoding and Content-Length");
  return codings.at(-1) === "chunked" ? "chunked" : "close";
}

export function declaredLength({ headers }: Head): number {
  const lengths = [...new Set(listOf(headers, "Content-Length"))];
  const shown = excerpt(lengths.join(", "));
  if (lengths.length > 1) throw invalid(`it has Content-Length values that disagree, ${shown}`);
  if (!/^\d+$/.test(lengths[0] ?? "")) throw invalid(`Content-Length ${shown} is not a number`);
  return Number(lengths[0]);
}

/** Whether the server says that this response is the connection's last (RFC 9112 section 9.3). */
export function announcesClose({ version, headers }: Head): boolean {
  const options = listOf(headers, "Connection");
  return options.includes("close") || (version === "1.0" && !options.includes("keep-alive"));
}

export function invalid(why: string): NoAnswer {
  return new NoAnswer("garbage", `The answer is not valid HTTP/1.1: ${why}.`);
}

/** Some bytes, quoted, in ASCII. The runner shortens a quotation once it has hidden the secrets. */
export function excerpt(bytes: string | Buffer): string {
  const text = typeof bytes === "string" ? bytes : bytes.toString("latin1");
  return JSON.stringify(text).replace(/[^ -~]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`);
}

/** The answer does not start as HTTP/1.x does. */
export function notHttp(bytes: Buffer): NoAnswer {
  return otherProtocol(bytes) ?? invalid(`it starts with ${excerpt(bytes)}`);
}

function listOf(headers: Field[], name: string): string[] {
  return valuesOf(headers, name).flatMap((value) =>
    value.split(",").map((item) => item.trim().toLowerCase()),
  );
}
