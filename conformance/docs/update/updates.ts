import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { Outcome } from "../../model/check.ts";
import type { Findings } from "../../plan/plan.ts";
import { InputError } from "../../text/input-error.ts";
import type { PageContext } from "../check/context.ts";
import type { Page } from "../written/page.ts";
import type { Entry } from "../written/piece.ts";
import { PageUpdate, type Proposal } from "./page-update.ts";
import { Refusal } from "./refusal.ts";
import { replaceFile } from "./write-file.ts";

/** `--update`: gathers edits while the checks run, and writes each file once when they have ended. */
export class Updates {
  readonly #pages: PageUpdate[] = [];

  addPage(
    page: Page,
    entries: readonly Entry[],
    read: (text: string) => Entry[],
  ): PageContext["update"] {
    const update = new PageUpdate(page, entries, read);
    this.#pages.push(update);
    return async (mismatch) => {
      const { undocumented, response } = mismatch.entry;
      if (undocumented) return {};
      try {
        return await update.propose(mismatch);
      } catch (error) {
        if (error instanceof InputError)
          return {
            hint: new Refusal(`the new text of line ${response.line} could not be read`).hint,
          };
        if (!(error instanceof Refusal)) throw error;
        return { hint: error.hint, marker: error.marker };
      }
    };
  }

  /** A failure becomes a pass only once its file has been written. */
  write(
    outcomes: readonly Outcome[],
    entries: ReadonlyMap<string, Entry>,
    redact: (text: string) => string,
  ): Pick<Findings, "outcomes" | "updates"> {
    const checked = new Set(
      outcomes.flatMap(({ id, status }) => (status !== "skipped" && entries.get(id)) || []),
    );
    const refusals = new Map<Entry, Refusal>();
    const updated = new Set<Entry>();
    const updates = this.#pages.flatMap((update) => {
      const { file, text, source } = update.page;
      const accepted = acceptable(update, checked, redact, refusals);
      if (accepted.size === 0 || !source) return [];
      try {
        const now = provenText(update, accepted, refusals);
        if (accepted.size === 0) return [];
        replaceFile(source.path, source.bytes, now);
        for (const entry of accepted.keys()) updated.add(entry);
        const [before, after] = [text, now].map((one) => one.replace(/\r\n?/g, "\n")) as [
          string,
          string,
        ];
        const options = { context: 2, headerOptions: FILE_HEADERS_ONLY };
        return [
          {
            file,
            diff: createTwoFilesPatch(file, file, before, after, undefined, undefined, options),
          },
        ];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        for (const entry of accepted.keys()) refusals.set(entry, error);
        return [];
      }
    });

    const revised = outcomes.map((outcome): Outcome => {
      const entry = entries.get(outcome.id);
      if (outcome.status !== "failed" || !entry) return outcome;
      const { failure, ...check } = outcome;
      if (updated.has(entry))
        return { ...check, status: "passed", note: "Its response was updated." };
      const refusal = refusals.get(entry);
      return refusal
        ? { ...outcome, failure: { ...failure, hint: redact(refusal.hint) } }
        : outcome;
    });
    return { outcomes: revised, ...(updates.length > 0 && { updates }) };
  }
}

/** The proposals that hold no secret of the run, and on which all requests that share a response agree. */
function acceptable(
  { entries, proposals }: PageUpdate,
  checked: ReadonlySet<Entry>,
  redact: (text: string) => string,
  refusals: Map<Entry, Refusal>,
): Map<Entry, Proposal> {
  const wanted = new Map<number, Set<string>>();
  for (const entry of entries) {
    if (!("response" in entry) || !checked.has(entry)) continue;
    const versions = wanted.get(entry.response.line) ?? new Set();
    wanted.set(
      entry.response.line,
      versions.add(JSON.stringify([...(proposals.get(entry)?.edits ?? [])])),
    );
  }
  const accepted = new Map<Entry, Proposal>();
  for (const [entry, proposal] of proposals) {
    const secret = proposal.values.find(({ text }) => redact(text) !== text);
    if (secret) refusals.set(entry, new Refusal(`${secret.where} holds a secret of this run`));
    else if (wanted.get(proposal.response.line)?.size !== 1) {
      refusals.set(
        entry,
        new Refusal("another request shares this response, and got another answer"),
      );
    } else accepted.set(entry, proposal);
  }
  return accepted;
}

/** The new text of a page. A proposal that would change how the page reads is moved to `refusals`. */
function provenText(
  update: PageUpdate,
  accepted: Map<Entry, Proposal>,
  refusals: Map<Entry, Refusal>,
): string {
  const refusal = new Refusal("the page would read differently with the server's values in it");
  const all = update.tryEdits(accepted);
  if (all !== undefined) return all;
  for (const [entry, proposal] of accepted) {
    if (update.tryEdits(new Map([[entry, proposal]])) !== undefined) continue;
    accepted.delete(entry);
    refusals.set(entry, refusal);
  }
  const rest = update.tryEdits(accepted);
  if (rest === undefined) throw refusal;
  return rest;
}
