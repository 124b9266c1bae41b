import { InputError } from "../../text/input-error.ts";

/** Why something on a page gets no verdict. Reports show the skips of one `cause` together. */
export class Skip extends InputError {
  override readonly cause: string;
  /** The flags that would lift it, such as `--var id=VALUE`. */
  readonly flags: readonly string[];
  /** The marker that would lift it, such as `status=404`. Without a site, it goes above the request. */
  marker?: { words: string; site?: MarkerSite };

  constructor(cause: string, reason = cause, flags: readonly string[] = []) {
    super(reason);
    this.cause = cause;
    this.flags = flags;
  }

  withMarker(words: string, site?: MarkerSite): this {
    this.marker = { words, site };
    return this;
  }
}

/** Where a marker has to go. */
export interface MarkerSite {
  line: number;
  /** Above a block or paragraph, above code that is only indented, or inside a block. */
  kind: "above" | "above-indented" | "inside";
}
