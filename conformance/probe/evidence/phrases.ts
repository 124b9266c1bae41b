import { bodyText } from "../../model/exchange.ts";
import type { ProbeResponse } from "../client/client.ts";

const TOKEN = /[\p{L}\p{N}]+|\S/gu;
const WORD = /^[\p{L}\p{N}]+$/u;

/**
 * A body as a set of phrases: each word, and each pair of neighbouring words or signs. Pairs keep
 * `"data":[]` apart from `"data":null`, and a nonce or a clock spoils only the phrases around it.
 */
export type Phrases = Set<string>;

/** Leaves out the words of the path that was asked for, since any page may echo those. */
function phrasesOf(text: string, path: string): Phrases {
  const decoded = path.replace(/%(?:25)?([0-9a-f]{2})/gi, (_all, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  const echoes = new Set(wordsOf(`${path} ${decoded}`.toLowerCase()));
  const phrases: Phrases = new Set();
  let previous: string | undefined;
  for (const [token] of text.matchAll(TOKEN)) {
    const echo = echoes.has(token.toLowerCase());
    if (!echo && isWord(token)) phrases.add(token);
    if (!echo && previous) phrases.add(`${previous} ${token}`);
    previous = echo ? undefined : token;
  }
  return phrases;
}

const alreadyRead = new WeakMap<Uint8Array, Phrases>();

export function phrasesIn(response: ProbeResponse): Phrases {
  const phrases =
    alreadyRead.get(response.body) ?? phrasesOf(bodyText(response), response.request.path);
  alreadyRead.set(response.body, phrases);
  return phrases;
}

const alreadyBlanked = new WeakMap<Phrases, Phrases>();

/** Makes all numbers alike, since a clock can stand still for the samples and then move on. */
export function withoutNumbers(phrases: Phrases): Phrases {
  const blanked =
    alreadyBlanked.get(phrases) ??
    new Set(Array.from(phrases, (phrase) => phrase.replace(/\d+/g, "0")));
  alreadyBlanked.set(phrases, blanked);
  return blanked;
}

export function wordsOf(text: string): string[] {
  return (text.match(TOKEN) ?? []).filter(isWord);
}

export function isWord(phrase: string): boolean {
  return WORD.test(phrase);
}

/** The phrases that are in every one of `all` and in none of `except`. */
export function distinctive([first = new Set(), ...all]: Phrases[], except: Phrases[]): Phrases {
  const others = all.filter((set) => set !== first);
  if (others.length + except.length === 0) return first;
  return new Set(
    [...first].filter(
      (phrase) => others.every((set) => set.has(phrase)) && !except.some((set) => set.has(phrase)),
    ),
  );
}

export function wordCount(phrases: Phrases): number {
  return [...phrases].filter(isWord).length;
}

/** How much of `wanted` is in `phrases`, from 0 to 1. */
export function shareIn(phrases: Phrases, wanted: string[]): number {
  return wanted.length === 0
    ? 1
    : wanted.filter((each) => phrases.has(each)).length / wanted.length;
}
