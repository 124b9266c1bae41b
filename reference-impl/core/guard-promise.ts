// An app may misuse the promises that the framework gives it. That must not stall or end the process.

const CALLS_PER_TURN = 32;
let calls = 0;

// Taken now, so that a test's fake timers hold up no request. A browser has no `setImmediate`.
const defer: (callback: () => void) => unknown = globalThis.setImmediate ?? setTimeout;

/**
 * The errors that were given to the app, each with the function to call if the app never handles
 * it.
 */
const handedOut = new WeakMap<object, ((error: unknown) => void) | undefined>();

/** Makes a promise safe to hand to the app, which may await it in a loop, late or never. */
export function guardPromise<T>(work: Promise<T>): Promise<T> {
  // A loop over promises that settle at once would never let another request in.
  calls = (calls + 1) % CALLS_PER_TURN;
  const guarded = calls === 0 ? work.finally(() => new Promise<void>((go) => defer(go))) : work;
  guarded.catch(ignoreIfUnhandled);
  return guarded;
}

/**
 * Keeps `error` from ending the process by way of a promise that the app made and dropped, as in
 * `setInterval(async () => await res.writer.write(tick))` when the client leaves. Nothing but a
 * listener on the process can see such a promise.
 */
export function ignoreIfUnhandled(error: unknown, report?: (error: unknown) => void): void {
  if (typeof error !== "object" || error === null) return;
  handedOut.set(error, report);
  globalThis.process
    ?.off?.("unhandledRejection", onUnhandled)
    .on("unhandledRejection", onUnhandled);
}

function onUnhandled(error: object): void {
  if (handedOut.has(error)) {
    handedOut.get(error)?.(error);
    return;
  }
  // Not ours, so Node must do whatever it would have done with no listener here.
  process.off("unhandledRejection", onUnhandled);
  if (process.listenerCount("unhandledRejection") === 0) void Promise.reject(error);
}
