import { setTimeout as sleep } from "node:timers/promises";
import type { HttpRequest } from "../../model/exchange.ts";
import { startDeadline } from "../deadline.ts";
import type { Target } from "../target.ts";
import { RawConnection } from "./connection.ts";
import { serialise } from "./serialise.ts";

/** A server that serves one connection at a time never answers the second, so a pause has a limit. */
const LONGEST_PAUSE_MS = 1000;

/**
 * Keeps two writes from reaching the server as one. A busy server can miss a sleep, but one that has
 * answered a later request on another connection has had its turn to read this one.
 */
export class Pacer {
  readonly #target: Target;
  readonly #request: string;
  readonly #cancelDeadline: () => void;
  #connection: RawConnection | undefined;
  #pacing = true;
  #release: (() => void) | undefined;

  /** It asks for the path of `request` with GET, which is safe and cheap, and judges no answer. */
  constructor(target: Target, request: HttpRequest) {
    this.#target = target;
    this.#request = serialise(target, { ...request, method: "GET", body: "" });
    // All the pauses together are limited too, or a distant server would make a check take minutes.
    const totalMs = Math.max(LONGEST_PAUSE_MS, target.timeoutMs / 2);
    this.#cancelDeadline = startDeadline(totalMs, () => this.close());
  }

  pause(): Promise<void> {
    if (!this.#pacing) return sleep(1);
    const cancel = startDeadline(LONGEST_PAUSE_MS, () => this.close());
    return new Promise<void>((resolve) => {
      this.#release = resolve;
      this.#roundTrip().then(resolve, () => this.close());
    }).finally(cancel);
  }

  close(): void {
    this.#pacing = false;
    this.#cancelDeadline();
    this.#connection?.close();
    this.#release?.();
  }

  async #roundTrip(): Promise<void> {
    this.#connection ??= await RawConnection.open(this.#target);
    if (!this.#pacing) return this.#connection.close();
    this.#connection.write(this.#request);
    await this.#connection.read("GET");
  }
}
