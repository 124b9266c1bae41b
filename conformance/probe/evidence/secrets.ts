import type { Content, Piece } from "./content.ts";
import { shareIn } from "./phrases.ts";

/** A piece of the protected answer that no public page holds. */
export interface Secret extends Piece {
  /** Its pairs of neighbouring words, and any word that has no neighbour. */
  terms: string[];
  /** About how many words those hold. */
  weight: number;
}

const WORD = /[\p{L}\p{N}\p{M}]+/gu;
/** Clocks and small numbers agree by chance. */
const COINCIDENCE = /\d{4}-\d\d-\d\d(T\d\d)?|\d\d:\d\d(:\d\d)?(\.\d+)?Z?|\b(1\d{9,12}|\d{1,3})\b/g;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
const ESCAPE = /\\{1,8}(?:u([\da-f]{4})|x([\da-f]{2})|[nrt])|(?:%[\da-f]{2})+/gi;

export function wordsIn(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** Every word and pair of neighbouring words in the texts, with escapes undone. */
export function termsIn(texts: string[]): Set<string> {
  const terms = new Set<string>();
  for (const text of texts) {
    for (const words of [...new Set([text, text.replace(ESCAPE, unescaped)])].map(wordsIn)) {
      for (const [index, word] of words.entries())
        terms.add(word).add(`${words[index - 1]} ${word}`);
    }
  }
  return terms;
}

function unescaped(all: string, unicode?: string, byte?: string): string {
  if (all.startsWith("%")) return Buffer.from(all.replaceAll("%", ""), "hex").toString();
  return String.fromCharCode(Number.parseInt(unicode ?? byte ?? "20", 16));
}

const alreadyRead = new WeakMap<Content, Set<string>>();

export function termsOf(content: Content): Set<string> {
  const terms =
    alreadyRead.get(content) ??
    termsIn([...content.pieces.map(({ text }) => text), ...content.hidden]);
  alreadyRead.set(content, terms);
  return terms;
}

/** A route's many responses are all compared with the same samples and controls. */
const lastFound = new WeakMap<Content, { from: unknown[]; secrets: Secret[] }>();

/**
 * What all the `samples` hold and the `controls` lack, less any echo of the `path` that was asked
 * for.
 */
export function secretsOf(samples: Content[], controls: Content[], path: string): Secret[] {
  const [first] = samples as [Content];
  const [from, last] = [[path, samples.length, ...samples, ...controls], lastFound.get(first)];
  const isSame =
    last?.from.length === from.length && from.every((each, at) => each === last.from[at]);
  const secrets = isSame ? last.secrets : findSecrets(samples, controls, path);
  lastFound.set(first, { from, secrets });
  return secrets;
}

function findSecrets(samples: Content[], controls: Content[], path: string): Secret[] {
  const echoes = termsIn([path.toLowerCase()]);
  const [inSamples, inControls] = [[...new Set(samples)].map(termsOf), controls.map(termsOf)];
  const counts = (word: string | undefined): boolean =>
    word !== undefined &&
    !echoes.has(word.toLowerCase()) &&
    inSamples.every((set) => set.has(word));
  const isSecret = (term: string): boolean =>
    inSamples.every((set) => set.has(term)) && !inControls.some((set) => set.has(term));

  const distinct = new Map(samples[0]?.pieces.map((piece) => [piece.role + piece.text, piece]));
  return [...distinct.values()].flatMap((piece) => {
    const runs = piece.text.replace(COINCIDENCE, "\0").split("\0").map(wordsIn);
    const terms = runs
      .flatMap((words) =>
        words.flatMap((word, index) => {
          if (!counts(word)) return [];
          if (counts(words[index + 1])) return `${word} ${words[index + 1]}`;
          return counts(words[index - 1]) ? [] : word;
        }),
      )
      .filter(isSecret);
    const weight = countWords([...new Set(terms.flatMap((term) => term.split(" ")))]);
    return weight > 0 ? { ...piece, terms, weight } : [];
  });
}

/** In a script that has no spaces, two characters count as a word. */
export function countWords(words: string[]): number {
  return words.reduce(
    (sum, word) => sum + (UNSPACED.test(word) ? Math.ceil(word.length / 2) : 1),
    0,
  );
}

export function isIn(terms: Set<string>, secret: Secret): boolean {
  return shareIn(terms, secret.terms) >= 0.8;
}

export function weightOf(secrets: Secret[]): number {
  return secrets.reduce((sum, { weight }) => sum + weight, 0);
}
