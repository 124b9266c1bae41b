import type { ProbeResponse } from "../client/client.ts";
import { isRedirect, sameDestination } from "../client/responses.ts";
import {
  distinctive,
  isWord,
  type Phrases,
  phrasesIn,
  shareIn,
  withoutNumbers,
  wordCount,
} from "./phrases.ts";

/** `partly` has much of the protected answer. `unknown` has all of it, but so has a public page. */
type Likeness = "same" | "partly" | "unknown" | "other";

export type Recogniser = (response: ProbeResponse) => Likeness;

/**
 * Recognises the protected answer by what its samples have in common and public pages lack. So a
 * nonce does not hide it, and a shared layout or a catch-all page is not taken for it.
 */
export function recogniser(samples: ProbeResponse[], publicPages: ProbeResponse[]): Recogniser {
  // Most answers differ in their status, and then no body has to be read.
  let byContent: Recogniser | undefined;
  return (response) => {
    if (response.status !== samples[0]?.status) return "other";
    byContent ??= contentRecogniser(samples, publicPages);
    return byContent(response);
  };
}

function contentRecogniser(samples: ProbeResponse[], publicPages: ProbeResponse[]): Recogniser {
  const model = samples[0] as ProbeResponse;
  if (isRedirect(model)) {
    const isPublic = publicPages.some((page) => sameDestination(samples, page));
    return (response) => {
      if (!sameDestination(samples, response)) return "other";
      return isPublic ? "unknown" : "same";
    };
  }

  const read = (response: ProbeResponse): Phrases => withoutNumbers(phrasesIn(response));
  const exact = samples.map(phrasesIn);
  const own = exact.map(withoutNumbers);
  const lookalikes = publicPages.filter(({ status }) => status === model.status);
  const common = distinctive(exact, []);
  const steady = withoutNumbers(common);
  const [constant, distinct] = [[...steady], [...distinctive([steady], lookalikes.map(read))]];
  const steadyWords = wordCount(steady);
  const changingWords = Math.max(...[...new Set(exact)].map(wordCount)) - wordCount(common);
  // Another page may quote a short answer in full, but then it has much else to say.
  const saysLittleElse = (phrases: Phrases, allowance: number): boolean =>
    wordCount(distinctive([phrases], own)) <= changingWords * 2 + allowance;

  if (distinct.some(isWord)) {
    return (response) => {
      const phrases = read(response);
      const share = Math.min(shareIn(phrases, distinct), shareIn(phrases, constant));
      if (share === 1 && saysLittleElse(phrases, steadyWords / 2)) return "same";
      return share >= 0.5 ? "partly" : "other";
    };
  }

  // The body is empty, random or made of public words, so a match must hold all of it and nothing
  // more.
  const fits = (response: ProbeResponse): boolean => {
    if ((response.body.length === 0) !== (model.body.length === 0)) return false;
    if (steadyWords === 0 && changingWords > 0 && !isSizedLike(samples, response)) return false;
    const phrases = read(response);
    return shareIn(phrases, constant) === 1 && saysLittleElse(phrases, 0);
  };
  const isPublic = lookalikes.some(fits);
  return (response) => {
    if (!fits(response)) return "other";
    return isPublic ? "unknown" : "same";
  };
}

/** Size is all that there is to go by in a body that is random throughout. */
function isSizedLike(samples: ProbeResponse[], { body }: ProbeResponse): boolean {
  const sizes = samples.map((sample) => sample.body.length);
  return body.length >= Math.min(...sizes) * 0.75 && body.length <= Math.max(...sizes) * 1.25;
}
