import type { Failure } from "../model/check.ts";
import { type HttpRequest, type ReceivedResponse, SAFE_METHODS } from "../model/exchange.ts";
import type { Connection } from "./connection.ts";
import { curlCommand } from "./curl.ts";
import { NoAnswer } from "./no-answer.ts";
import { address, type Target } from "./target.ts";

/** Sends requests to one target. Requests that overlap get a connection each. */
export class Client {
  readonly target: Target;
  readonly #idle: Connection[] = [];
  readonly #open = new Set<Connection>();

  constructor(target: Target) {
    this.target = target;
  }

  /** Throws `NoAnswer` unless a whole response arrives in time. */
  async send(request: HttpRequest): Promise<ReceivedResponse> {
    const reused = this.#idle.pop();
    // Loaded here, so that a command that sends nothing starts sooner.
    const connection = reused ?? new (await import("./connection.ts")).Connection(this.target);
    this.#open.add(connection);
    try {
      const response = await connection.send(address(this.target, request));
      if (connection.reusable) this.#idle.push(connection);
      else this.#discard(connection);
      return response;
    } catch (error) {
      this.#discard(connection);
      if (!(error instanceof NoAnswer)) throw error;
      // RFC 9112 section 9.3.1: a server may close an idle connection just as we reuse it.
      // Stray bytes after the previous response are also a reason to try a new connection.
      const stale = error.kind === "closed" || error.kind === "garbage";
      if (reused && stale && SAFE_METHODS.has(request.method)) return this.send(request);
      Object.assign(error.failure, this.describe(request));
      throw error;
    }
  }

  /** The parts of a failure that let a reader repeat the request, and its redirects if it `follows`. */
  describe(request: HttpRequest, follows = false): Pick<Failure, "request" | "curl"> {
    const sent = address(this.target, request);
    return {
      request: `${sent.method} ${sent.target}`,
      curl: curlCommand(this.target, sent, follows),
    };
  }

  close(): void {
    this.#idle.length = 0;
    for (const connection of this.#open) this.#discard(connection);
  }

  #discard(connection: Connection): void {
    this.#open.delete(connection);
    connection.close();
  }
}
