import type { Outcome } from "../model/check.ts";
import { count } from "../text/wording.ts";
import type { DocsOptions } from "./options.ts";
import type { Entry } from "./written/piece.ts";

/** Below these, `--jobs` would save too little to be worth a line. */
const LONG_WAIT_MS = 500;
const SLOW_READ_MS = 5;

/** Collects the counts and advice for the first line and the notes of a report. */
export class RunSummary {
  readonly entries = new Map<string, Entry>();
  /** Writes that passed because the same write in another tab did. */
  repeats = 0;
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
    { ignore = [], jobs }: Omit<DocsOptions, "files">,
  ): { lead: string; notes: string[] } {
    const requests = outcomes.filter(({ id }) => this.entries.get(id)?.request);
    const checked = requests.filter(({ status }) => status !== "skipped");
    const entries = checked.flatMap(({ id }) => this.entries.get(id) ?? []);
    const steps = entries.filter((entry) => "step" in entry).length + this.repeats;
    const others = entries.reduce((sum, entry) => sum + (entry.otherResponses?.length ?? 0), 0);
    const notes = [
      this.#unfilled > 0 &&
        `To send ${count(this.#unfilled, "more request")}, add: ${[...this.#flags].sort().join(" ")}`,
      steps > 0 && `Only success was checked for ${count(steps, "write")} with no response shown.`,
      others > 0 &&
        `Not checked: ${count(others, "further response")}, such as errors, with no request of their own.`,
      ignore.length > 0 && `Not compared, because of --ignore: ${ignore.join(", ")}.`,
      jobs === undefined &&
        this.#mostlyWaited() &&
        "This run mostly waited for the server. Add --jobs 8 to send independent reads together.",
    ];
    return {
      lead: `Checked ${checked.length} of ${count(requests.length, "request")} found in ${count(files, "file")}.`,
      notes: notes.filter((note) => note !== false),
    };
  }

  #mostlyWaited(): boolean {
    const waited = this.#waitedMs;
    const slow = this.#reads >= 4 && waited >= Math.max(LONG_WAIT_MS, this.#reads * SLOW_READ_MS);
    return slow && waited > (performance.now() - this.#started) / 2;
  }
}
