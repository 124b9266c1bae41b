import { type MappedText, unescaped } from "./unescape.ts";

/** Gives the text with a label in place of each secret. */
export type Redact = (text: string, label?: (hidden: string) => string) => string;

export const REDACTED = "[redacted]";

/**
 * Any this many consecutive characters of a secret are hidden too, since a server may echo only a
 * part.
 */
const RUN = 8;

/** A page's `curl -u user:$PASSWORD` hides a variable inside Base64. */
const BASIC = /(?<=authorization: basic )[a-z0-9+/=]+/g;

type Mark = (from: number, to: number) => void;

/**
 * Hides `secrets` and their pieces, however each character is escaped. A piece that also stands in
 * `known` stays, since hiding `localhost` wherever it appears would spoil a report and protect nothing.
 */
export function hider(secrets: readonly string[], known: readonly string[]): Redact {
  if (secrets.length === 0) return (text) => text;
  const spell = (texts: readonly string[]): string[] => [
    ...new Set(texts.flatMap((text) => spellingsOf(text).map((mapped) => mapped.text))),
  ];
  const wholes = spell(secrets).filter((secret) => secret.trim() !== "");
  const runs = new Set(wholes.flatMap(runsOf));
  for (const run of spell(known).flatMap(runsOf)) runs.delete(run);
  const findRuns = runFinder(runs);

  return (text, label = () => REDACTED) => {
    const hidden = new Uint8Array(text.length + 1);
    for (const { text: read, starts } of spellingsOf(text)) {
      const mark: Mark = (from, to) => hidden.fill(1, starts?.[from] ?? from, starts?.[to] ?? to);
      findRuns(read, mark);
      for (const whole of wholes) findWhole(whole, read, mark);
      for (const { index, 0: pair } of read.matchAll(BASIC)) mark(index, index + pair.length);
    }
    let result = "";
    let done = 0;
    for (let from = hidden.indexOf(1); from >= 0; from = hidden.indexOf(1, done)) {
      const to = hidden.indexOf(0, from);
      result += text.slice(done, from) + label(text.slice(from, to));
      done = to;
    }
    return result + text.slice(done);
  };
}

/**
 * The text as it is and with its escapes undone. Only ASCII is lower-cased, which keeps each
 * offset.
 */
function spellingsOf(text: string): MappedText[] {
  const plain = unescaped(text);
  return [{ text }, ...(plain.text === text ? [] : [plain])].map((mapped) => ({
    ...mapped,
    text: mapped.text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
  }));
}

function runsOf(text: string): string[] {
  return Array.from({ length: text.length - RUN + 1 }, (_, at) => text.slice(at, at + RUN));
}

/** A rolling hash spares most places of a large body the cost of a look-up. */
function runFinder(runs: ReadonlySet<string>): (text: string, mark: Mark) => void {
  const roll = (hash: number, code: number): number => (hash << (32 / RUN)) ^ code;
  const hashes = new Set(
    [...runs].map((run) => run.split("").reduce((hash, unit) => roll(hash, unit.charCodeAt(0)), 0)),
  );
  return (text, mark) => {
    for (let end = 1, hash = 0; end <= text.length; end++) {
      hash = roll(hash, text.charCodeAt(end - 1));
      if (hashes.has(hash) && runs.has(text.slice(end - RUN, end))) mark(end - RUN, end);
    }
  };
}

/**
 * A short secret is hidden only as a whole word, and not inside another word or a number such as
 * `127.0.0.1`.
 */
function findWhole(secret: string, text: string, mark: Mark): void {
  const { length } = secret;
  for (let at = text.indexOf(secret); at >= 0; at = text.indexOf(secret, at + length)) {
    const before = text.slice(Math.max(0, at - 2), at);
    const after = text.slice(at + length, at + length + 2);
    const joined = /([a-z\d]|\d\.)$/.test(before) || /^([a-z\d]|\.\d)/.test(after);
    if (length >= RUN || !joined) mark(at, at + length);
  }
}
