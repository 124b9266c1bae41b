import { CheckFailed, type Verdict } from "../model/check.ts";
import type { Client } from "../send/client.ts";
import { NoAnswer } from "../send/no-answer.ts";
import type { Target } from "../send/target.ts";
import { InputError, LineError } from "../text/input-error.ts";
import { CarriedIds } from "./check/carried-ids.ts";
import { Links } from "./check/links.ts";
import { type PageContext, performExchange } from "./check/perform.ts";
import type { DocsOptions } from "./options.ts";
import type { RunSummary } from "./summary.ts";
import { documentedHost, splitAddress } from "./written/address.ts";
import {
  type DocumentedExchange,
  type Entry,
  type WrittenRequest,
  writeMethodOf,
} from "./written/piece.ts";
import { Skip } from "./written/skip.ts";

/** How far back to look for an unsent write that could explain a failure. */
const WRITES_RECALLED = 30;

/** Performs the entries of one page, and remembers what later ones depend on. */
export class PageRun {
  readonly #context: PageContext;
  readonly #allowWrites: boolean;
  readonly #summary: RunSummary;
  /** The writes that a reader would have made, in the order of the page. */
  readonly #writes: WrittenRequest[] = [];
  /** How many of them come before each entry's line. */
  readonly #writesBefore = new Map<number, number>();
  /** The lines of the requests that got an answer, and of those that passed. */
  readonly #answered = new Set<number>();
  readonly #passed = new Set<number>();

  constructor(
    entries: Entry[],
    target: Target,
    options: Omit<DocsOptions, "files">,
    summary: RunSummary,
  ) {
    const hosts = entries.flatMap(
      ({ request }) => (request?.method && documentedHost(request)) || [],
    );
    this.#allowWrites = options.allowWrites ?? false;
    this.#summary = summary;
    for (const entry of entries) {
      this.#writesBefore.set(entry.line, this.#writes.length);
      if (entry.request && isStep(entry)) this.#writes.push(entry.request);
    }
    this.#context = {
      values: new Map(Object.entries(options.vars ?? {})),
      match: options.match,
      ignore: options.ignore,
      links: new Links(target, new Set(hosts)),
      ids: new CarriedIds(),
      recordResponse: ({ line, request }, { roundTripMs }) => {
        this.#answered.add(line);
        summary.recordResponse(roundTripMs, !writeMethodOf(request));
      },
    };
  }

  /** Whether an entry changes data or captures a value, and so must keep its place in the page. */
  isOrdered(entry: Entry): boolean {
    if (!("response" in entry)) return false;
    if (writeMethodOf(entry.request)) return this.#allowWrites;
    const { body = "", headers } = entry.response;
    return [body, ...headers.flat()].some((text) => text.includes("<any as "));
  }

  async perform(entry: Entry, client: Client): Promise<Verdict> {
    try {
      const verdict = await this.#attempt(entry, client);
      this.#passed.add(entry.line);
      return verdict;
    } catch (error) {
      const unsendable = error instanceof NoAnswer && error.kind === "unsendable";
      if (unsendable || error instanceof InputError) return this.#skipped(error as Error);
      if (error instanceof CheckFailed) {
        const hints = [error.failure.hint, this.#missedStep(entry)].filter(Boolean);
        if (hints.length > 0) error.failure.hint = hints.join(" ");
      }
      throw error;
    }
  }

  #attempt(entry: Entry, client: Client): Verdict | Promise<Verdict> {
    if (!("response" in entry) && !entry.sentAs) throw entry.skip;
    const write = entry.request && writeMethodOf(entry.request);
    if (write && !this.#allowWrites) {
      throw new Skip(
        "These requests may change data. Add --allow-writes to send them.",
        `${write} may change data. Add --allow-writes to send it.`,
      );
    }
    if ("response" in entry) {
      const performing = performExchange(client, entry, this.#context);
      return write ? performing.catch((error) => this.#asStep(entry, client, error)) : performing;
    }
    if (!entry.sentAs?.same || !this.#passed.has(entry.sentAs.line)) throw entry.skip;
    this.#summary.repeats++;
    return {
      status: "passed",
      note: "It equals a write in another tab, which was sent in its place.",
    };
  }

  /** Later requests may depend on a write, though the body of its response cannot be read. */
  async #asStep(entry: DocumentedExchange, client: Client, error: unknown): Promise<never> {
    if (!(error instanceof LineError) || this.#answered.has(entry.line)) throw error;
    const response = { ...entry.response, headers: [], body: undefined };
    await performExchange(client, { ...entry, response }, this.#context);
    throw new Skip(
      "These writes were sent, but the responses that the page shows cannot be read.",
      `It was sent, but only its status was compared. Line ${error.line}: ${error.message}`,
    );
  }

  #skipped(error: Error): Verdict {
    if (error instanceof LineError) {
      const cause = "The responses that the page shows for these cannot be read.";
      return { status: "skipped", reason: `Line ${error.line}: ${error.message}`, cause };
    }
    if (!(error instanceof Skip)) return { status: "skipped", reason: error.message };
    this.#summary.recordMissingFlags(error.flags);
    return { status: "skipped", reason: error.message, cause: error.cause };
  }

  /** Names the earlier write that was not sent and whose path is most like this request's. */
  #missedStep({ line, request }: Entry): string | undefined {
    const before = this.#writesBefore.get(line) ?? 0;
    const missed = this.#writes
      .slice(Math.max(0, before - WRITES_RECALLED), before)
      .filter((write) => !this.#answered.has(write.line));
    const likeness = (write: WrittenRequest): number => sharedSegments(write, request);
    const write = missed.sort((a, b) => likeness(a) - likeness(b)).at(-1);
    if (!write) return undefined;
    const fix = this.#allowWrites ? "mind that it was not sent" : "add --allow-writes";
    return `If it depends on the write at line ${write.line}, ${fix}.`;
  }
}

/** Whether a reader would make this write. A synopsis or a copy in another tab does not count. */
function isStep(entry: Entry): boolean {
  if (!entry.request || !writeMethodOf(entry.request) || entry.redundant) return false;
  if ("response" in entry) return true;
  return !entry.sentAs && (entry.request.form === "command" || entry.request.body !== "");
}

function sharedSegments(one: WrittenRequest, other: WrittenRequest | undefined): number {
  const [these = [], those = []] = [one, other].map((request) =>
    splitAddress(request?.target ?? "").path.split(/[/?]/),
  );
  const differing = these.findIndex((segment, at) => segment !== those[at]);
  return differing < 0 ? these.length : differing;
}
