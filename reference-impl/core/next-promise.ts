import { ignoreIfUnhandled } from "./guard-promise.ts";

/**
 * What `ctx.next()` returns. A plain promise cannot tell whether anyone
 * waits for it. This one stays in `unawaited` until someone does, or until it has succeeded, and
 * so does each promise that is chained on it.
 */
export class NextPromise<T> implements Promise<T> {
  readonly #promise: Promise<T>;
  readonly #unawaited: Set<Promise<unknown>>;
  readonly #report: (error: unknown) => void;

  constructor(
    promise: Promise<T>,
    unawaited: Set<Promise<unknown>>,
    report: (error: unknown) => void,
  ) {
    this.#promise = promise;
    this.#unawaited = unawaited.add(promise);
    this.#report = report;
    promise.then(
      () => unawaited.delete(promise),
      (error) => ignoreIfUnhandled(error, report),
    );
  }

  // biome-ignore lint/suspicious/noThenProperty: being awaited is what this class is for
  then<A = T, B = never>(
    onDone?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#unawaited.delete(this.#promise);
    return new NextPromise(this.#promise.then(onDone, onError), this.#unawaited, this.#report);
  }

  catch<B = never>(onError?: ((error: unknown) => B | PromiseLike<B>) | null): Promise<T | B> {
    return this.then(undefined, onError);
  }

  finally(onSettled?: (() => void) | null): Promise<T> {
    return Promise.prototype.finally.call(this, onSettled);
  }

  get [Symbol.toStringTag](): string {
    return "Promise";
  }
}
