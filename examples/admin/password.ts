import { Queue } from "./store.ts";

/** What OWASP advises for PBKDF2-HMAC-SHA256. Each hash holds its own count, so you can raise it. */
const ROUNDS = 600_000;

/** Fits no password, and takes as long to say so as a real hash. */
export const NO_ACCOUNT = `${ROUNDS}$none$`;

const bytes = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

function hex(buffer: ArrayBuffer): string {
  return Array.from(new Uint8Array(buffer), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Gives `rounds$salt$key`. */
export function hashPassword(password: string): Promise<string> {
  return derive(password, newToken(), ROUNDS);
}

export async function passwordFits(password: string, hash: string): Promise<boolean> {
  const [rounds, salt = ""] = hash.split("$");
  return Number(rounds) > 0 && isSame(await derive(password, salt, Number(rounds)), hash);
}

async function derive(password: string, salt: string, iterations: number): Promise<string> {
  const key = await crypto.subtle.importKey("raw", bytes(password), "PBKDF2", false, [
    "deriveBits",
  ]);
  const method = { name: "PBKDF2", hash: "SHA-256", salt: bytes(salt), iterations };
  return [iterations, salt, hex(await crypto.subtle.deriveBits(method, key, 256))].join("$");
}

export function newToken(): string {
  return hex(crypto.getRandomValues(new Uint8Array(16)).buffer);
}

export async function digest(text: string): Promise<string> {
  return hex(await crypto.subtle.digest("SHA-256", bytes(text)));
}

/** Compares digests, so that the time taken tells nothing about where two secrets differ. */
export async function isSame(a: string, b: string): Promise<boolean> {
  return (await digest(a)) === (await digest(b));
}

const FAILURES_PER_NAME = 5;
const FAILURES_PER_ADDRESS = 20;

/** Limits wrong passwords. It forgets them all once a minute. */
export class Attempts {
  readonly #queue = new Queue();
  readonly #failures = new Map<string, number>();
  #ends = 0;

  /** Tries one guess at a time, so that guesses sent together cannot share the last place. */
  try(
    address: string,
    name: string,
    guess: () => Promise<boolean>,
  ): Promise<"right" | "wrong" | "limited"> {
    return this.#queue.run(async () => {
      if (performance.now() > this.#ends) {
        this.#ends = performance.now() + 60_000;
        this.#failures.clear();
      }
      const key = await digest(name);
      const [byAddress = 0, byName = 0] = [this.#failures.get(address), this.#failures.get(key)];
      if (byAddress >= FAILURES_PER_ADDRESS || byName >= FAILURES_PER_NAME) return "limited";
      if (await guess()) return "right";
      this.#failures.set(address, byAddress + 1).set(key, byName + 1);
      return "wrong";
    });
  }
}
