import type { Outcome } from "../model/check.ts";
import type { DocsOptions } from "../options/options.ts";
import { count } from "../text/wording.ts";
import { type Entry, writeMethodOf } from "./written/piece.ts";

/** The longest that a page's `sleep` commands hold up one request. */
export const MAX_SLEEP_MS = 10_000;
/** Below these, `--jobs` would save too little to be worth a line. */
const LONG_WAIT_MS = 500;
const SLOW_READ_MS = 5;

/** Collects the counts and advice for the first line and the notes of a report. */
export class RunSummary {
  readonly entries = new Map<string, Entry>();
  /** Writes that passed because the same write in another tab did. */
  repeats = 0;
  /** The writes that `--allow-writes` would send. */
  readonly withheldWrites = new Set<Entry>();
  /** How often the page's `sleep` was over the limit. */
  shortenedSleeps = 0;
  readonly #flags = new Set<string>();
  readonly #started = performance.now();
  #unfilled = 0;
  #afterRead = false;
  /** The reads that could have gone out together with the one before. */
  #reads = 0;
  #waitedMs = 0;

  recordResponse(roundTripMs: number, isRead: boolean): void {
    if (isRead && this.#afterRead) {
      this.#reads++;
      this.#waitedMs += roundTripMs;
    }
    this.#afterRead = isRead;
  }

  recordMissingFlags(flags: readonly string[]): void {
    if (flags.length > 0) this.#unfilled++;
    for (const flag of flags) this.#flags.add(flag);
  }

  summarise(
    outcomes: readonly Outcome[],
    files: number,
    { ignore = [], jobs }: DocsOptions,
  ): { lead: string; notes: string[] } {
    const requests = outcomes.filter(({ id }) => this.entries.get(id)?.request);
    const checked = requests.filter(({ status }) => status !== "skipped");
    const entries = checked.flatMap(({ id }) => this.entries.get(id) ?? []);
    const undocumented = entries.filter((entry) => "response" in entry && entry.undocumented);
    const reads = undocumented.filter(({ request }) => request && !writeMethodOf(request)).length;
    const steps = undocumented.length - reads + this.repeats;
    const unshown = [reads > 0 && count(reads, "read"), steps > 0 && count(steps, "write")].filter(
      Boolean,
    );
    const others = entries.reduce((sum, entry) => sum + (entry.otherResponses?.length ?? 0), 0);
    const notes = [
      this.#unfilled > 0 &&
        `To send ${count(this.#unfilled, "more request")}, add: ${[...this.#flags].sort().join(" ")}`,
      unshown.length > 0 &&
        `Only success was checked for ${unshown.join(" and ")} with no response shown.`,
      this.shortenedSleeps > 0 &&
        `${count(this.shortenedSleeps, "sleep")} lasted only ${MAX_SLEEP_MS / 1000} s, which is the limit. The marker wait= allows longer.`,
      others > 0 &&
        `Not checked: ${count(others, "further response")}, such as errors, with no request of their own.`,
      ignore.length > 0 && `Not compared, because of --ignore: ${ignore.join(", ")}.`,
      jobs === undefined &&
        this.#mostlyWaited() &&
        "This run mostly waited for the server. Add --jobs 8 to send independent reads together.",
      this.withheldWrites.size > 0 && this.#listWrites(outcomes),
    ];
    return {
      lead: `Checked ${checked.length} of ${count(requests.length, "request")} found in ${count(files, "file")}.`,
      notes: notes.filter((note) => note !== false),
    };
  }

  #listWrites(outcomes: readonly Outcome[]): string {
    const writes = outcomes.filter(({ id }) =>
      this.withheldWrites.has(this.entries.get(id) as Entry),
    );
    const lines = writes.map(
      ({ file, line, sentence }) =>
        `  ${file}:${line}  ${sentence.replace(/ (answers .*|succeeds)$/, "")}`,
    );
    const isMdx = writes.every(({ file = "" }) => /\.mdx$/i.test(file));
    const marker = isMdx ? "{/* conformance: skip */}" : "<!-- conformance: skip -->";
    return [
      `${count(writes.length, "write")} ${writes.length > 1 ? "were" : "was"} not sent:`,
      ...lines,
      `Put ${marker} above any that must never run. To send the rest, add --allow-writes.`,
    ].join("\n");
  }

  #mostlyWaited(): boolean {
    const waited = this.#waitedMs;
    const slow = this.#reads >= 4 && waited >= Math.max(LONG_WAIT_MS, this.#reads * SLOW_READ_MS);
    return slow && waited > (performance.now() - this.#started) / 2;
  }
}
