import { EXAMPLE_HEADER } from "../model/contract.ts";
import { type Field, isPublicHeader } from "../model/exchange.ts";
import { hider, REDACTED, type Redact } from "./hide.ts";

/** Tried on a name's words, so that `apiKey` and `pin` count, and `shipping` and `author` do not. */
const SECRET_NAME =
  /secret|token|pass(w|phrase|code)|cookie|credential|session|authori[sz]|jwt|signature|bearer|(key|pass|pwd?|auth|otp|cred|sess)s?(id)?\b|\b(pin(code)?|sig|sid)\b/;
/** Hiding `--var id=1` would hide every 1 in the report, and protect nothing. */
const TRIVIAL = /^(.{0,3}|true|false|null)$/s;
/** Twenty or more characters of Base64 or hex, with both letters and digits. */
const GENERATED_KEY = /^(?=.*\d)(?=.*[a-z])[\w+/=. -]{20,}$/i;
/** A URL that was given where none belongs may be repeated in an error. */
const URL_CREDENTIALS = /(?<=:\/\/)[^\s/:@]+:(?!\d+\/)\S{0,500}(?=@)/g;
const OUR_WORDS = [EXAMPLE_HEADER, "vox-conformance", "http://localhost", "application/json"];

/** What a report may show in any case. */
interface Public {
  origin?: string | undefined;
  /** The variables that go only into paths. One whose name suggests a secret is hidden even so. */
  pathVars?: readonly string[] | undefined;
  /** Paths and URLs that the user gave. A key in the query of one is hidden, and the rest is shown. */
  addresses?: readonly (string | undefined)[] | undefined;
}

/**
 * Hides the values of `--header` and `--var`. All that a run prints passes through this before it
 * is cut.
 */
export function redactor(
  headers: readonly Field[],
  vars: Record<string, string> = {},
  { origin = "", pathVars = [], addresses = [] }: Public = {},
): Redact {
  const given = [
    ...headers.filter(([name]) => !isPublicHeader(name)),
    ...Object.entries(vars).filter(([name]) => suggestsSecret(name) || !pathVars.includes(name)),
    ...addresses.flatMap(secretsInQuery),
  ];
  const secrets = given.flatMap(([name, typed]) => {
    const value = String(typed);
    const harmless = !suggestsSecret(name) && (TRIVIAL.test(value) || origin.includes(value));
    return harmless ? [] : [value, ...partsOf(name, value).filter((part) => !TRIVIAL.test(part))];
  });
  const known = [...OUR_WORDS, `${origin}/`, ...headers.map(([name]) => name)];
  return hider(secrets.flatMap(withBase64), known);
}

const redacted = new WeakSet<Error>();

/** Hides the secrets in an error, in place. Only the first call counts: it knows what may be shown. */
export function redactError(error: unknown, redact: (text: string) => string): unknown {
  if (!(error instanceof Error)) return redact(String(error));
  if (redacted.has(error)) return error;
  redacted.add(error);
  // `defineProperty`, since some errors have only a getter for these.
  for (const key of ["stack", "message"] as const) {
    const value = redact((error[key] ?? "").replace(URL_CREDENTIALS, REDACTED));
    Object.defineProperty(error, key, { value, writable: true });
  }
  if (error.cause instanceof Error) redactError(error.cause, redact);
  return error;
}

export function suggestsSecret(name: string): boolean {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|[^A-Za-z]+/g, " ");
  return SECRET_NAME.test(words.toLowerCase()) || SECRET_NAME.test(name.toLowerCase());
}

/** The parameters whose name suggests a secret, or whose value looks like a generated key. */
function secretsInQuery(address = ""): Field[] {
  const query = /\?([^#]*)/.exec(address)?.[1];
  return [...new URLSearchParams(query)].filter(
    ([name, value]) => suggestsSecret(name) || GENERATED_KEY.test(value),
  );
}

/** A server may echo a token without its scheme, or one cookie of several. */
function partsOf(name: string, value: string): string[] {
  if (/^cookie$/i.test(name)) {
    return value.split(";").map((pair) => pair.slice(pair.indexOf("=") + 1).trim());
  }
  const [, scheme = "", token] = /^(\w+) +(\S+)$/.exec(value) ?? [];
  if (!token) return [];
  if (!/^basic$/i.test(scheme)) return [token];
  const pair = Buffer.from(token, "base64").toString();
  return [token, pair, pair.slice(pair.indexOf(":") + 1)];
}

/** Inside a longer text, a secret's Base64 depends on which byte of three it starts at. */
function withBase64(secret: string): string[] {
  const bytes = Buffer.from(secret);
  const shifts = bytes.length < 8 ? [0] : [0, 1, 2];
  const spellings = shifts.flatMap((shift) =>
    (["base64", "base64url"] as const).map((kind) => bytes.subarray(shift).toString(kind)),
  );
  // The Base64 of a very short secret could be an ordinary word, so it stays.
  return [secret, ...spellings.filter((spelling) => !TRIVIAL.test(spelling))];
}
