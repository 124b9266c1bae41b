import type { ProbeResponse } from "../client/client.ts";
import type { Content } from "../evidence/content.ts";
import { contentOf } from "../evidence/read-content.ts";
import { identityOf, isData, type Value, valuesIn } from "./values.ts";

const WORD = /[\p{L}\p{N}]+/gu;
const ANY = "\0";

/** What one user is shown at a route, less what changes from one request to the next. */
export class View {
  values: Value[] = [];
  /** It is JSON with an empty list in it. */
  readonly hasEmptyList: boolean;
  readonly #exact = new Set<string>();
  readonly #anyNumbers = new Set<string>();
  /** The values that hold a clock or a nonce, with that blanked out. */
  readonly #changing = new Set<string>();

  /** `again` is a second response to the same request. */
  static async of(response: ProbeResponse, again = response): Promise<View> {
    return new View(await contentOf(response), await contentOf(again));
  }

  private constructor(content: Content, laterContent: Content) {
    this.hasEmptyList = content.format === "json" && /:\s*\[\s*\]/.test(content.text);
    const [first, later] = [valuesIn(content), valuesIn(laterContent)];
    const laterIds = new Set(later.map(identityOf));
    const laterWords = new Set(later.flatMap(({ text }) => text.match(WORD) ?? []));
    for (const value of first) {
      if (laterIds.has(identityOf(value))) {
        this.values.push(value);
        this.#exact.add(identityOf(value));
        this.#anyNumbers.add(identityOf(withoutNumbers(value)));
        continue;
      }
      const text = value.text.replace(WORD, (word) => (laterWords.has(word) ? word : ANY));
      const blanked = withoutNumbers({ ...value, text });
      this.#changing.add(identityOf(blanked));
      // Letters between the numbers, as in "ms", are no data.
      if (/\p{L}{3}/u.test(blanked.text)) this.values.push(blanked);
    }
  }

  has(value: Value): boolean {
    const blanked = identityOf(withoutNumbers(value));
    if (this.#exact.has(identityOf(value)) || this.#changing.has(blanked)) return true;
    return value.text.includes(ANY) && this.#anyNumbers.has(blanked);
  }

  /** Takes for layout what the same user sees in the same place on another page, such as a greeting. */
  markLayout(otherPage: View): void {
    const placed = (value: Value): string => `${value.element} ${identityOf(value)}`;
    const there = new Set(otherPage.values.map(placed));
    const isThere = (value: Value): boolean => value.key === "" && there.has(placed(value));
    // A page that has all of this one's data is this page under another path.
    if (this.values.filter(isData).every(isThere)) return;
    this.values = this.values.map((value) =>
      value.role !== "item" && isThere(value) ? { ...value, role: "layout" } : value,
    );
  }

  /** Its values that `other` lacks. */
  minus(other: View): Value[] {
    return this.values.filter((value) => !other.has(value));
  }
}

function withoutNumbers(value: Value): Value {
  return { ...value, text: value.text.replace(WORD, (word) => (/\d/.test(word) ? ANY : word)) };
}
