import type { Field } from "../../model/exchange.ts";
import { headTooLarge, NoAnswer, timedOut, tooLarge } from "../no-answer.ts";
import { MAX_HEAD_BYTES, MAX_RESPONSE_BYTES, type Target } from "../target.ts";
import {
  declaredLength,
  excerpt,
  type Framing,
  type Head,
  invalid,
  parseField,
  parseStatusLine,
} from "./head.ts";
import type { Inbox } from "./inbox.ts";

// Not a library, because none reports what these checks look for. llhttp is public only behind the
// clients of Node and undici, which drop or blur stray bytes, and http-parser-js is lenient by
// design: it skips a bad header line and takes a bare LF.

const CHUNK_SIZE = /^([0-9a-f]+)[ \t]*(?:;|$)/i;

/** Reads the parts of one response strictly, and says which rule a bad one breaks. */
export class ResponseReader {
  readonly #inbox: Inbox;
  readonly #target: Target;
  /** Shared by interim responses and trailers, so that no supply of them is endless. */
  #headBytesLeft = MAX_HEAD_BYTES;
  /** One buffer that grows, since a list of one-byte chunks would cost a hundred times as much. */
  #body = Buffer.alloc(0);
  #size = 0;
  #isEnough: (body: Buffer) => boolean = () => false;

  constructor(inbox: Inbox, target: Target) {
    this.#inbox = inbox;
    this.#target = target;
  }

  async head(): Promise<Head> {
    const where = "in the middle of the header";
    const start = parseStatusLine(await this.#headLine(where));
    return { ...start, headers: await this.#fields(where) };
  }

  /** The whole body, or its first `most` bytes for a caller that will leave before the rest. */
  async body(head: Head, framing: Framing, most = Number.POSITIVE_INFINITY): Promise<Buffer> {
    if (framing === "length") {
      const length = declaredLength(head);
      if (!(await this.#collect(Math.min(length, most)))) {
        throw this.#cutShort(`after ${this.#size} of the ${length} bytes in its Content-Length`);
      }
    } else if (framing === "chunked") {
      await this.#chunks(most);
    } else if (framing === "close") {
      if (!(await this.#collect(most)) && this.#inbox.ending !== "closed") {
        throw this.#cutShort("in a body that has neither a Content-Length nor chunks");
      }
    }
    return this.#body.subarray(0, this.#size);
  }

  /** The start of a body that need not end: what has come once it `isEnough`, or the time is up. */
  async sample(head: Head, framing: Framing, isEnough: (body: Buffer) => boolean): Promise<Buffer> {
    this.#isEnough = isEnough;
    try {
      return await this.body(head, framing);
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      if (error.kind !== "timeout" && head.status !== 101) throw error;
      return this.#body.subarray(0, this.#size);
    }
  }

  /** RFC 9112 section 7.1. */
  async #chunks(most: number): Promise<void> {
    const where = "before the last chunk of the body";
    for (;;) {
      const line = await this.#line(MAX_HEAD_BYTES, where);
      const [, digits] = CHUNK_SIZE.exec(line) ?? [];
      if (!digits) throw invalid(`${excerpt(line)} is not a chunk size`);
      const size = Number.parseInt(digits, 16);
      if (size === 0) break;
      if (!(await this.#collect(Math.min(size, most - this.#size)))) throw this.#cutShort(where);
      if (this.#size === most || this.#isEnough(this.#body.subarray(0, this.#size))) return;
      while (this.#inbox.bytes.length < 2) await this.#more(where);
      if (this.#inbox.take(2).toString("latin1") !== "\r\n") {
        throw invalid(`a chunk does not end after the ${size} bytes that it declares`);
      }
    }
    await this.#fields("before the empty line that ends a chunked body");
  }

  async #fields(where: string): Promise<Field[]> {
    const fields: Field[] = [];
    for (let line = await this.#headLine(where); line; line = await this.#headLine(where)) {
      fields.push(parseField(line));
    }
    return fields;
  }

  async #headLine(where: string): Promise<string> {
    const line = await this.#line(this.#headBytesLeft, where);
    this.#headBytesLeft -= line.length + 2;
    return line;
  }

  async #line(limit: number, where: string): Promise<string> {
    for (;;) {
      const end = this.#inbox.bytes.indexOf("\n");
      if ((end < 0 ? this.#inbox.bytes.length : end) >= limit) {
        throw headTooLarge();
      }
      if (end >= 0) {
        const line = this.#inbox.take(end + 1).toString("latin1");
        if (!line.endsWith("\r\n")) throw invalid(`${excerpt(line)} ends in LF, not CRLF`);
        return line.slice(0, -2);
      }
      await this.#more(where);
    }
  }

  /** Adds `count` bytes to the body. False if fewer come. */
  async #collect(count: number): Promise<boolean> {
    const goal = this.#size + count;
    do {
      const part = this.#inbox.take(goal - this.#size);
      const size = this.#size + part.length;
      if (size > MAX_RESPONSE_BYTES) throw tooLarge();
      if (size > this.#body.length) {
        this.#body = Buffer.concat([this.#body], Math.min(size * 2, MAX_RESPONSE_BYTES));
      }
      this.#body.set(part, this.#size);
      this.#size = size;
      if (this.#isEnough(this.#body.subarray(0, size))) return true;
    } while (this.#size < goal && (await this.#inbox.more()));
    return this.#size === goal;
  }

  async #more(where: string): Promise<void> {
    if (!(await this.#inbox.more())) throw this.#cutShort(where);
  }

  #cutShort(where: string): NoAnswer {
    const { ending } = this.#inbox;
    return ending
      ? new NoAnswer("closed", `The server ${ending} the connection ${where}.`)
      : new NoAnswer("timeout", `${timedOut(this.#target, true).message} Time ran out ${where}.`);
  }
}
