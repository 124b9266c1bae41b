import type { Socket } from "node:net";
import { startDeadline } from "../deadline.ts";
import { wasReset } from "../socket.ts";

/** Past this the socket is paused, so that a server that never stops sending cannot fill the memory. */
const HIGH_WATER_BYTES = 256 * 1024;

/** Why no more bytes will come. */
type Ending = "closed" | "reset";

/** The bytes that a socket has delivered and nobody has taken yet. */
export class Inbox {
  bytes: Buffer = Buffer.alloc(0);
  ending: Ending | undefined;
  readonly #socket: Socket;
  #wake: (() => void) | undefined;
  #expired = false;

  constructor(socket: Socket) {
    this.#socket = socket;
    socket.on("data", (chunk: Buffer) => {
      this.bytes = this.bytes.length === 0 ? chunk : Buffer.concat([this.bytes, chunk]);
      if (this.bytes.length > HIGH_WATER_BYTES) socket.pause();
      this.#wake?.();
    });
    const end = (ending: Ending): void => {
      this.ending ??= ending;
      this.#wake?.();
    };
    socket.on("end", () => end(wasReset(socket) ? "reset" : "closed"));
    socket.on("error", () => end("reset"));
    socket.on("close", () => end("closed"));
  }

  /**
   * Gives `work` one deadline for all its waiting, so that a server cannot extend it by sending
   * slowly.
   */
  async within<T>(timeoutMs: number, work: () => Promise<T>): Promise<T> {
    this.#expired = false;
    const cancel = startDeadline(timeoutMs, () => {
      this.#expired = true;
      this.#wake?.();
    });
    try {
      return await work();
    } finally {
      cancel();
    }
  }

  /** Waits for more bytes. False if the connection has ended, or else if the time is up. */
  async more(): Promise<boolean> {
    if (this.ending || this.#expired) return false;
    const before = this.bytes.length;
    this.#socket.resume();
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
    });
    return this.bytes.length > before;
  }

  /** Removes and returns up to `count` bytes. */
  take(count: number): Buffer {
    const taken = this.bytes.subarray(0, count);
    this.bytes = this.bytes.subarray(taken.length);
    return taken;
  }
}
