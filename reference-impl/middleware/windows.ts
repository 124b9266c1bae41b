/** One key's requests since its first. */
export interface Window {
  readonly key: string;
  readonly endsAt: number;
  count: number;
  /** The window that opened next. */
  newer?: Window;
}

/**
 * The open windows, by key and in a queue. All last equally long, so the oldest ends first and
 * nothing is ever searched. A `Map`'s own order would not do: finding its first entry after many
 * deletions takes linear time.
 */
export class Windows {
  readonly #byKey = new Map<string, Window>();
  readonly #lengthMs: number;
  readonly #maxKeys: number;
  #oldest: Window | undefined;
  #newest: Window | undefined;

  constructor(lengthMs: number, maxKeys: number) {
    this.#lengthMs = lengthMs;
    this.#maxKeys = maxKeys;
  }

  get size(): number {
    return this.#byKey.size;
  }

  /** The key's window, which opens now if it has none. */
  of(key: string, now: number): Window {
    while (this.#oldest && this.#oldest.endsAt <= now) this.#drop(this.#oldest);
    return this.#byKey.get(key) ?? this.#open(key, now);
  }

  #open(key: string, now: number): Window {
    if (this.#oldest && this.size >= this.#maxKeys) this.#drop(this.#oldest);
    // A copy, because a string that was cut from a header keeps the whole header alive.
    const window = { key: structuredClone(key), endsAt: now + this.#lengthMs, count: 0 };
    this.#byKey.set(window.key, window);
    if (this.#oldest && this.#newest) this.#newest.newer = window;
    else this.#oldest = window;
    this.#newest = window;
    return window;
  }

  #drop(oldest: Window): void {
    this.#byKey.delete(oldest.key);
    this.#oldest = oldest.newer;
    // A slow request may still refer to this window. Unlinking it lets the later ones be collected.
    oldest.newer = undefined;
  }
}
