import type { Duplex } from "node:stream";

interface Command {
  name: "mg" | "ms" | "md" | "ma";
  key: string;
  flags?: string;
  value?: Uint8Array;
}

interface Reply {
  code: string;
  flags: string;
  value?: Buffer;
}

const CRLF = Buffer.from("\r\n");

/** A client for memcached's meta commands. All calls share one connection. */
export class Memcached {
  readonly #connect: () => Duplex;
  readonly #timeoutMs: number;
  #connection: Connection | undefined;

  /** It connects when it is first used. Each call gives up after `timeoutMs`. */
  constructor(connect: () => Duplex, timeoutMs: number) {
    this.#connect = connect;
    this.#timeoutMs = timeoutMs;
  }

  /** The values of the keys that exist. */
  async gets(keys: string[]): Promise<Map<string, Buffer>> {
    const replies = await this.#send(keys.map((key) => ({ name: "mg", key, flags: " v" })));
    const found = new Map<string, Buffer>();
    for (const [at, key] of keys.entries()) {
      const value = replies[at]?.value;
      if (value) found.set(key, value);
    }
    return found;
  }

  /** If memcached refuses one value, it still stores the others. */
  async sets(values: Map<string, Uint8Array>, seconds: number): Promise<void> {
    checkLifetime(seconds);
    await this.#send(
      Array.from(values, ([key, value]) => ({
        name: "ms",
        key,
        flags: ` ${value.length} T${seconds}`,
        value,
      })),
    );
  }

  async deletes(keys: string[]): Promise<void> {
    await this.#send(keys.map((key) => ({ name: "md", key })));
  }

  /** Adds one to a counter that lasts for `seconds` from its first use. */
  async count(key: string, seconds: number): Promise<{ count: number; secondsLeft: number }> {
    checkLifetime(seconds);
    const [reply] = await this.#send([{ name: "ma", key, flags: ` N${seconds} J1 v t` }]);
    return { count: Number(String(reply?.value)), secondsLeft: Number(reply?.flags.slice(1)) };
  }

  close(): void {
    this.#connection?.socket.destroy();
  }

  /** Writes every command, and reads a reply to each. */
  async #send(commands: Command[]): Promise<Reply[]> {
    const bytes = Buffer.concat(commands.flatMap(encode));
    if (commands.length === 0) return [];
    if (!this.#connection || this.#connection.socket.destroyed) {
      this.#connection = new Connection(this.#connect());
    }
    const replies = await this.#connection.exchange(bytes, commands.length, this.#timeoutMs);
    for (const [at, { code, flags }] of replies.entries()) {
      if (code !== "SERVER_ERROR" && code !== "NS") continue;
      throw new Error(`memcached refused ${commands[at]?.key}: ${code} ${flags}`);
    }
    return replies;
  }
}

function encode({ name, key, flags = "", value }: Command): Uint8Array[] {
  // A space or a line break would end the key, and start a command of the sender's choice.
  if (!/^[!-~\u0080-\uffff]+$/.test(key) || Buffer.byteLength(key) > 250) {
    const rule = "A key has 1 to 250 bytes and no spaces or control characters";
    throw new RangeError(`${rule}, unlike ${JSON.stringify(key)}.`);
  }
  return [Buffer.from(`${name} ${key}${flags}\r\n`), ...(value ? [value, CRLF] : [])];
}

/** Memcached reads 0 as "for ever", and more than 30 days as a date. */
function checkLifetime(seconds: number): void {
  if (Number.isInteger(seconds) && seconds >= 1 && seconds <= 30 * 24 * 3600) return;
  throw new RangeError(`A lifetime is a whole number of seconds, up to 30 days, not ${seconds}.`);
}

class Connection {
  readonly socket: Duplex;
  readonly #chunks: AsyncIterator<Buffer>;
  #unread: Buffer = Buffer.alloc(0);
  /** Replies come in order, so each batch reads after the one before, and fails if that failed. */
  #lastBatch: Promise<unknown> = Promise.resolve();

  constructor(socket: Duplex) {
    this.socket = socket.on("error", () => {}); // The next read reports it.
    this.#chunks = socket[Symbol.asyncIterator]();
  }

  async exchange(commands: Buffer, count: number, timeoutMs: number): Promise<Reply[]> {
    const giveUp = (): unknown =>
      this.socket.destroy(new Error("memcached did not answer in time."));
    const timer = setTimeout(giveUp, timeoutMs);
    this.socket.write(commands);
    const batch = this.#lastBatch.then(async () => {
      const replies: Reply[] = [];
      while (replies.length < count) replies.push(await this.#readReply());
      return replies;
    });
    this.#lastBatch = batch;
    try {
      return await batch;
    } catch (error) {
      this.socket.destroy(); // A late reply would be taken for the answer to the next command.
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  async #readReply(): Promise<Reply> {
    while (!this.#unread.includes(CRLF)) await this.#receive();
    const line = String(await this.#take(this.#unread.indexOf(CRLF)));
    const [, size, flags = ""] = /^VA (\d+) ?(.*)/.exec(line) ?? [];
    if (size) return { code: "VA", flags, value: await this.#take(Number(size)) };
    const [, code, rest = ""] = /^(HD|EN|NF|NS|SERVER_ERROR)\b ?(.*)/.exec(line) ?? [];
    if (code) return { code, flags: rest };
    throw new Error(`memcached sent an unexpected reply: ${JSON.stringify(line)}`);
  }

  /** Takes `length` bytes and the line end after them. */
  async #take(length: number): Promise<Buffer> {
    while (this.#unread.length < length + 2) await this.#receive();
    const taken = this.#unread.subarray(0, length + 2);
    if (!taken.subarray(length).equals(CRLF)) throw new Error("memcached sent a wrong length.");
    this.#unread = this.#unread.subarray(length + 2);
    return taken.subarray(0, length);
  }

  async #receive(): Promise<void> {
    const { done, value } = await this.#chunks.next();
    if (done) throw new Error("memcached closed the connection.");
    this.#unread = Buffer.concat([this.#unread, value]);
  }
}
