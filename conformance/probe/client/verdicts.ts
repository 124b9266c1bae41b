import { CheckFailed, type Failure } from "../../model/check.ts";
import { NoAnswer } from "../../send/no-answer.ts";

/** Thrown to skip a check, when the evidence allows neither verdict. */
export class CheckSkipped extends Error {
  override readonly name = "CheckSkipped";
  /** A sentence that is the same for all skips with this cause. */
  override readonly cause: string | undefined;

  constructor(reason: Phrase | string, cause?: string) {
    const words = messageAndCause(reason);
    super(words.message);
    this.cause = cause ?? words.cause;
  }
}

export const UNANSWERED = "It needs a request that got no proper answer in an earlier check.";

/** Fails a check as a `SHOULD`, whatever its level: the fault is small, or the evidence is weak. */
export class CheckWarning extends CheckFailed {}

/** A copy of `error` with more details. Several checks may hold the original. */
export function withDetails(error: CheckFailed, details: Partial<Failure>): CheckFailed {
  const copy =
    error instanceof NoAnswer
      ? new NoAnswer(error.kind, error.message)
      : new CheckFailed(error.failure);
  Object.assign(copy.failure, error.failure, details);
  return copy;
}

/**
 * Runs `work` at the first call only, so that checks share their evidence and its cost. If it
 * fails, that is the first caller's failure, and the others skip.
 */
export function once<T>(work: () => Promise<T>): () => Promise<T> {
  let kept: Promise<T> | undefined;
  return () => {
    if (!kept) {
      kept = work();
      return kept;
    }
    return kept.catch((error: unknown) => {
      if (!(error instanceof CheckFailed)) throw error;
      const reason = `It needs ${error.failure.request}, which gave no proper answer earlier.`;
      throw new CheckSkipped(reason, UNANSWERED);
    });
  };
}

/** As `once`, for each app or route that it is called with. */
export function oncePer<K extends object, T>(work: (key: K) => Promise<T>): (key: K) => Promise<T> {
  const kept = new WeakMap<K, () => Promise<T>>();
  return (key) => {
    const result = kept.get(key) ?? once(() => work(key));
    kept.set(key, result);
    return result();
  };
}

/** For evidence that a check can do without. */
export async function optional<T>(evidence: Promise<T>): Promise<T | undefined> {
  try {
    return await evidence;
  } catch (error) {
    // The client lets a `NoAnswer` through only when the server may be gone.
    if (error instanceof NoAnswer) throw error;
    if (error instanceof CheckSkipped || error instanceof CheckFailed) return undefined;
    throw error;
  }
}

/** Words about one route, and the same words for any route. Reports group findings by `general`. */
export interface Phrase {
  text: string;
  general: string;
}

/** A route's name for use in a `phrase`: `/admin`, or with a method `HEAD /admin`. */
export function theRoute(path: string, method?: string): Phrase {
  const general =
    method === "HEAD" || method === "OPTIONS" ? `${method} on the route` : "the route";
  return { text: method ? `${method} ${path}` : path, general };
}

/** A template tag that writes both forms of a sentence at once. */
export function phrase(
  parts: TemplateStringsArray,
  ...values: (Phrase | string | number)[]
): Phrase {
  const write = (form: keyof Phrase): string =>
    String.raw(
      { raw: parts },
      ...values.map((each) => (typeof each === "object" ? each[form] : each)),
    );
  return { text: write("text"), general: write("general") };
}

export function messageAndCause(words: Phrase | string): { message: string; cause?: string } {
  if (typeof words === "string") return { message: words };
  const { text, general } = words;
  if (text === general) return { message: text };
  return { message: text, cause: general.charAt(0).toUpperCase() + general.slice(1) };
}
