import type { ProbeResponse } from "../client/client.ts";
import { contentOf } from "../evidence/read-content.ts";
import { keyOf, type Value, valuesIn } from "./values.ts";

const WORD = /[\p{L}\p{N}]+/gu;
const ANY = "\0";

/** What one user is shown at a route, less what changes from one request to the next. */
export class View {
  readonly values: Value[] = [];
  readonly #exact = new Set<string>();
  readonly #anyNumbers = new Set<string>();
  /** The values that hold a clock or a nonce, with that blanked out. */
  readonly #changing = new Set<string>();

  /** `again` is a second response to the same request. */
  static async of(response: ProbeResponse, again = response): Promise<View> {
    return new View(valuesIn(await contentOf(response)), valuesIn(await contentOf(again)));
  }

  private constructor(first: Value[], later: Value[]) {
    const laterKeys = new Set(later.map(keyOf));
    const laterWords = new Set(later.flatMap(({ text }) => text.match(WORD) ?? []));
    for (const value of first) {
      if (laterKeys.has(keyOf(value))) {
        this.values.push(value);
        this.#exact.add(keyOf(value));
        this.#anyNumbers.add(keyOf(withoutNumbers(value)));
        continue;
      }
      const text = value.text.replace(WORD, (word) => (laterWords.has(word) ? word : ANY));
      const blanked = withoutNumbers({ ...value, text });
      this.#changing.add(keyOf(blanked));
      // Letters between the numbers, as in "ms", are no data.
      if (/\p{L}{3}/u.test(blanked.text)) this.values.push(blanked);
    }
  }

  has(value: Value): boolean {
    const blanked = keyOf(withoutNumbers(value));
    if (this.#exact.has(keyOf(value)) || this.#changing.has(blanked)) return true;
    return value.text.includes(ANY) && this.#anyNumbers.has(blanked);
  }

  /** Its values that `other` lacks. */
  minus(other: View): Value[] {
    return this.values.filter((value) => !other.has(value));
  }
}

function withoutNumbers(value: Value): Value {
  return { ...value, text: value.text.replace(WORD, (word) => (/\d/.test(word) ? ANY : word)) };
}
