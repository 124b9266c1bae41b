import type { Socket } from "node:net";
import type { ReceivedResponse } from "../../model/exchange.ts";
import { explain, NoAnswer, timedOut } from "../no-answer.ts";
import { openSocket } from "../socket.ts";
import type { Target } from "../target.ts";
import { announcesClose, excerpt, type Framing, framingOf, type Head, notHttp } from "./head.ts";
import { Inbox } from "./inbox.ts";
import { ResponseReader } from "./response-reader.ts";

/** For a response that need not end, such as an event stream: how much of its body to wait for. */
export type Sampler = (
  head: Head,
) => { waitMs: number; isEnough(body: Buffer): boolean } | undefined;

export interface RawResponse extends ReceivedResponse, Head {
  framing: Framing;
  /** The 1xx responses that came first. */
  interim: Head[];
  /** The server has said that no response follows on this connection. */
  last: boolean;
}

/**
 * A response was followed by bytes that do not start another response. The fault is in the first
 * one.
 */
export class StrayBytes extends NoAnswer {
  constructor(message: string) {
    super("garbage", message);
  }
}

const START = "HTTP/";

/**
 * One connection, with nothing between the caller and its bytes. Each method that waits does so for
 * at most the target's timeout, and throws `NoAnswer` for anything but well-framed HTTP/1.x.
 *
 * Bytes that a response should not have had show when the next one is read. So to find them, write
 * another request and call `readUnlessClosed`: that needs no sleep, and load cannot change it.
 */
export class RawConnection {
  readonly #socket: Socket;
  readonly #target: Target;
  readonly #inbox: Inbox;
  #sentAt: number | undefined;
  #previous: { method: string; response: RawResponse } | undefined;

  static async open(target: Target): Promise<RawConnection> {
    try {
      return new RawConnection(await openSocket(target), target);
    } catch (error) {
      throw explain(error, target);
    }
  }

  private constructor(socket: Socket, target: Target) {
    this.#socket = socket;
    this.#target = target;
    this.#inbox = new Inbox(socket);
  }

  /** Whether the server has closed or reset the connection, as far as has been seen. */
  get closed(): boolean {
    return this.#inbox.ending !== undefined;
  }

  /** What has arrived so far and belongs to no response that was read. */
  get stray(): Uint8Array {
    return this.#inbox.bytes;
  }

  /** Never waits and never throws: if the server has gone, the next read says so. */
  write(bytes: string | Uint8Array): void {
    this.#sentAt ??= performance.now();
    if (this.#socket.writable) this.#socket.write(bytes);
  }

  /**
   * The next final response, to a request of this method. Its `roundTripMs` counts from the
   * connection's first write, so it is never too short for a pipelined request.
   */
  async read(
    method: string,
    onInterim?: (head: Head) => void,
    sampler?: Sampler,
  ): Promise<RawResponse> {
    const response = await this.readUnlessClosed(method, onInterim, sampler);
    if (response) return response;
    throw this.#unanswered();
  }

  /** As `read`, but gives `undefined` if the connection ends where a response would begin. */
  readUnlessClosed(
    method: string,
    onInterim?: (head: Head) => void,
    sampler?: Sampler,
  ): Promise<RawResponse | undefined> {
    return this.#inbox.within(this.#target.timeoutMs, async () => {
      if (!(await this.#responseStarts())) return undefined;
      const reader = new ResponseReader(this.#inbox, this.#target);
      const interim: Head[] = [];
      this.#previous = undefined;
      let head = await reader.head();
      for (; head.status < 200 && head.status !== 101; head = await reader.head()) {
        interim.push(head);
        onInterim?.(head);
        if (!(await this.#responseStarts())) throw this.#unanswered();
      }
      const framing = framingOf(method, head);
      const sample = sampler?.(head);
      // After a 101, the rest of the connection belongs to the new protocol.
      const extent = head.status === 101 ? "close" : framing;
      const body = await (sample
        ? this.#inbox.within(sample.waitMs, () => reader.sample(head, extent, sample.isEnough))
        : reader.body(head, framing));
      const roundTripMs = performance.now() - (this.#sentAt ?? performance.now());
      const last = sample !== undefined || framing === "close" || announcesClose(head);
      const response = { ...head, body, roundTripMs, framing, interim, last };
      this.#previous = { method, response };
      return response;
    });
  }

  /** Reads only the next head, interim or final, for a caller that will leave before the body. */
  readHead(): Promise<Head> {
    return this.#inbox.within(this.#target.timeoutMs, async () => {
      if (await this.#responseStarts()) return new ResponseReader(this.#inbox, this.#target).head();
      throw this.#unanswered();
    });
  }

  /** After `readHead`: the first `count` bytes of the body, or all of a shorter one. */
  readStart(method: string, head: Head, count: number): Promise<Uint8Array> {
    return this.#inbox.within(this.#target.timeoutMs, () =>
      new ResponseReader(this.#inbox, this.#target).body(head, framingOf(method, head), count),
    );
  }

  /** Waits for the server to close. False if it has not in time. Throws if it sends more instead. */
  awaitClose(): Promise<boolean> {
    return this.#inbox.within(this.#target.timeoutMs, async () => {
      if (this.#inbox.bytes.length > 0 || (await this.#inbox.more())) throw this.#outOfStep();
      return this.closed;
    });
  }

  close(): void {
    this.#socket.destroy();
  }

  async #responseStarts(): Promise<boolean> {
    const inbox = this.#inbox;
    do {
      const start = inbox.bytes.toString("latin1", 0, START.length);
      if (start === START) return true;
      if (!START.startsWith(start)) throw this.#outOfStep();
    } while (await inbox.more());
    if (inbox.bytes.length > 0) throw this.#outOfStep();
    if (this.closed) return false;
    throw timedOut(this.#target, false);
  }

  #unanswered(): NoAnswer {
    return new NoAnswer(
      "closed",
      `The server ${this.#inbox.ending} the connection with no answer.`,
    );
  }

  /** Blames the response before, since that is where the extra bytes come from. */
  #outOfStep(): NoAnswer {
    if (!this.#previous) return notHttp(this.#inbox.bytes);
    const bytes = excerpt(this.#inbox.bytes);
    const { method, response } = this.#previous;
    const bodiless = method === "HEAD" ? "The response to HEAD" : `A ${response.status} response`;
    const fault =
      response.framing === "none"
        ? `${bodiless} must have no body, but its header was followed by ${bytes}.`
        : response.framing === "length"
          ? `Content-Length is ${response.body.length}, but the response does not end there: next came ${bytes}.`
          : `The last chunk of the response was followed by ${bytes}.`;
    return new StrayBytes(fault);
  }
}
