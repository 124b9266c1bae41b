/** The rest of a chain that has no more handlers. */
export const DONE: Promise<void> = Promise.resolve();

/**
 * The rest of the chain, as `ctx.next()` returns it: a promise that knows whether anyone waited
 * for it. With a plain one, a forgotten `await` would lose an error or crash the process.
 */
export class Rest implements Promise<void> {
  readonly #running: Promise<void>;
  #awaited = false;
  #settled = false;

  constructor(running: Promise<void>) {
    const settle = (): void => {
      this.#settled = true;
    };
    this.#running = running;
    running.then(settle, settle);
  }

  get forgotten(): boolean {
    return !this.#awaited || !this.#settled;
  }

  /** Waits in the handler's place, and passes on an error that the handler never asked for. */
  finish(): Promise<void> {
    return this.#awaited ? this.#running.catch(() => {}) : this.#running;
  }

  // biome-ignore lint/suspicious/noThenProperty: being awaited is what this class is for
  then<A = void, B = never>(
    onDone?: ((value: undefined) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#awaited = true;
    return (this.#running as Promise<undefined>).then(onDone, onError);
  }

  catch<B = never>(
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<undefined | B> {
    return this.then<undefined, B>(undefined, onError);
  }

  finally(onSettled?: (() => void) | null): Promise<void> {
    return this.then().finally(onSettled);
  }

  get [Symbol.toStringTag](): string {
    return "Promise";
  }
}
