/** A run of text in a body: a JSON value, a text node or a sentence. */
export interface Piece {
  text: string;
  /** Where it stands, such as `.orders[].item` or `main>table>tr>td`. */
  place: string;
  /**
   * What its markup says that it is. A `record` is in a list or a table. A `label` is a heading, a
   * link or the like, and `layout` is navigation: a refusal may show both with nothing wrong.
   */
  role: "record" | "text" | "label" | "layout";
  /** Where it leads, if it is in a link. */
  href?: string | undefined;
  /** It is data in a script, which a reader does not see. */
  inScript?: boolean;
}

/** What a body says, whatever its format. */
export interface Content {
  format: "json" | "markup" | "text";
  text: string;
  json?: unknown;
  pieces: Piece[];
  /** Text that no piece holds: scripts, attributes and comments. */
  hidden: string[];
  /** The links, forms, buttons and refreshes outside its layout. */
  actions: string[];
  /** The places of its lists and tables, full or empty. */
  lists: string[];
  /** It has a field for an existing password. */
  asksPassword: boolean;
}

const DEEPEST = 20;

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function jsonPieces(json: unknown): Piece[] {
  const pieces: Piece[] = [];
  function walk(value: unknown, place: string, depth: number): void {
    if (typeof value === "string" || typeof value === "number") {
      pieces.push({ text: String(value), place, role: place.includes("[]") ? "record" : "text" });
    } else if (typeof value === "object" && value !== null && depth < DEEPEST) {
      for (const [key, item] of Object.entries(value)) {
        walk(item, Array.isArray(value) ? `${place}[]` : `${place}.${key}`, depth + 1);
      }
    }
  }
  walk(json, "", 0);
  return pieces;
}
