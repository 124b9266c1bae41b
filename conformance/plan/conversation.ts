import { CheckFailed } from "../model/check.ts";
import type { Exchange } from "../model/exchange.ts";
import type { Client } from "../send/client.ts";
import { printCommand } from "../send/curl.ts";
import {
  RawConnection,
  type RawResponse,
  type Sampler,
  StrayBytes,
} from "../send/wire/connection.ts";
import type { Head } from "../send/wire/head.ts";
import { pipeToServer } from "../send/wire/netcat.ts";
import { serialise } from "../send/wire/serialise.ts";
import { verifyResponse } from "./verify.ts";

/** How the bytes of one request go out. */
export interface Delivery {
  send(connection: RawConnection): void | Promise<void>;
  onInterim?(head: Head, connection: RawConnection): void;
  sampler?: Sampler;
  /** Shell commands that print what was sent. Without them, curl can send the request. */
  script?(): string;
  /** The request does not depend on the one before, so the command that repeats it leaves that out. */
  alone?: boolean;
}

export function inOneWrite(bytes: string): Delivery {
  return { send: (connection) => connection.write(bytes), script: () => printCommand(bytes) };
}

/** The probe sends requests with no expected response. */
type SentExchange = Pick<Exchange, "request"> & Partial<Exchange>;

/**
 * `ended`: the server announced a close and closed. `lingered`: it announced one and stayed open.
 * `dropped`: it closed with no announcement.
 */
export type CloseKind = "ended" | "lingered" | "dropped";

interface Turn {
  exchange: SentExchange;
  delivery: Delivery;
}

/**
 * Exchanges on one connection for as long as the server keeps it, and then on another: it may close
 * between any two responses (RFC 9112 section 9.5). So every request must be safe to repeat.
 */
export class Conversation {
  /** How many connections it has taken so far. */
  connections = 0;
  readonly #client: Client;
  #connection: RawConnection | undefined;
  #turn: Turn | undefined;
  /** The turn before, if it was on this connection. */
  #before: Turn | undefined;
  #closeAnnounced = false;

  /** Runs `work`. A failure in it gets the line of the exchange and a command that repeats it. */
  static async hold<T>(client: Client, work: (talk: Conversation) => Promise<T>): Promise<T> {
    const talk = new Conversation(client);
    try {
      return await work(talk);
    } catch (error) {
      if (error instanceof CheckFailed) talk.#addRepeatCommand(error);
      throw error;
    } finally {
      talk.hangUp();
    }
  }

  private constructor(client: Client) {
    this.#client = client;
  }

  /** Sends the request, and fails unless the promised response comes back. */
  async verify(exchange: Exchange, delivery?: Delivery): Promise<RawResponse> {
    const response = await this.ask(exchange, delivery);
    verifyResponse(this.#client, exchange, response);
    return response;
  }

  async ask(exchange: SentExchange, delivery = this.#inOneWrite(exchange)): Promise<RawResponse> {
    const followUp = await this.follow(exchange, delivery);
    if (typeof followUp !== "string") return followUp;
    const fresh = await this.#connect();
    await delivery.send(fresh);
    const { method } = exchange.request;
    const response = await fresh.read(
      method,
      (head) => delivery.onInterim?.(head, fresh),
      delivery.sampler,
    );
    this.#closeAnnounced = response.last;
    return response;
  }

  /** As `ask`, but only on the current connection. If that has closed, it says how. */
  async follow(
    exchange: SentExchange,
    delivery = this.#inOneWrite(exchange),
  ): Promise<RawResponse | CloseKind> {
    const used = this.#connection;
    this.#before = used && this.#turn;
    this.#turn = { exchange, delivery };
    if (!used) return "ended";
    if (this.#closeAnnounced) {
      // Waiting for the close reveals any stray bytes after the previous response.
      return delivery.alone || (await used.awaitClose()) ? "ended" : "lingered";
    }
    await delivery.send(used);
    const response = await used.readUnlessClosed(
      exchange.request.method,
      (head) => delivery.onInterim?.(head, used),
      delivery.sampler,
    );
    this.#closeAnnounced = response?.last ?? true;
    return response ?? "dropped";
  }

  /** Sends the request on a new connection, and reads only as much body as the exchange shows. */
  async begin(
    exchange: SentExchange,
    delivery = this.#inOneWrite(exchange),
  ): Promise<Head & { body: Uint8Array }> {
    this.#turn = { exchange, delivery };
    const connection = await this.#connect();
    await delivery.send(connection);
    let head = await connection.readHead();
    // Early hints come first. Their number is capped, since each read has its own deadline.
    for (let left = 3; head.status < 200 && left > 0; left--) head = await connection.readHead();
    const shown = Buffer.byteLength(exchange.response?.body ?? "");
    if (shown === 0) return { ...head, body: new Uint8Array() };
    return { ...head, body: await connection.readStart(exchange.request.method, head, shown) };
  }

  /**
   * Sends one more request, and fails with `message` unless the server closes the connection
   * instead of answering. Just waiting for a close would mistake an idle timeout for it.
   */
  async expectClose(exchange: Exchange, message: string): Promise<void> {
    const connection = this.#connection;
    if (!connection || !this.#turn) return;
    const delivery = inOneWrite(serialise(this.#client.target, exchange.request));
    this.#before = this.#turn;
    this.#turn = { ...this.#turn, delivery };
    await delivery.send(connection);
    if (await connection.readUnlessClosed(exchange.request.method))
      throw new CheckFailed({ message });
    this.hangUp();
  }

  hangUp(): void {
    this.#connection?.close();
    this.#connection = undefined;
  }

  async #connect(): Promise<RawConnection> {
    this.hangUp();
    this.#before = undefined;
    this.#connection = await RawConnection.open(this.#client.target);
    this.connections++;
    return this.#connection;
  }

  #inOneWrite({ request }: SentExchange): Delivery {
    return { send: (connection) => connection.write(serialise(this.#client.target, request)) };
  }

  #addRepeatCommand(error: CheckFailed): void {
    if (!this.#turn) return;
    const stray = error instanceof StrayBytes;
    const { exchange } = (stray && this.#before) || this.#turn;
    const { delivery } = this.#turn;
    const turns = this.#before && !delivery.alone ? [this.#before, this.#turn] : [this.#turn];
    const { request, curl } = this.#client.describe(exchange.request);
    const { target } = this.#client;
    const script = (turn: Turn): string =>
      turn.delivery.script?.() ?? printCommand(serialise(target, turn.exchange.request));
    const command =
      turns.length === 1 && !delivery.script
        ? curl
        : pipeToServer(target, turns.map(script).join("; sleep 0.2; "));
    Object.assign(error.failure, { line: exchange.line, request, curl: command });
  }
}
