import { setTimeout as pause } from "node:timers/promises";
import { CheckFailed, type Failure, type Marker, type Verdict } from "../model/check.ts";
import type { DocsOptions } from "../options/options.ts";
import type { Client } from "../send/client.ts";
import { NoAnswer } from "../send/no-answer.ts";
import type { Target } from "../send/target.ts";
import { InputError, LineError } from "../text/input-error.ts";
import { CarriedValues, credentialsIn } from "./check/carried-values.ts";
import type { Exchange, PageContext } from "./check/context.ts";
import { IssuedSecrets } from "./check/issued-secrets.ts";
import { Links } from "./check/links.ts";
import { performExchange } from "./check/perform.ts";
import { prepareRequest } from "./check/request.ts";
import { MAX_SLEEP_MS, type RunSummary } from "./summary.ts";
import { documentedHost, splitAddress } from "./written/address.ts";
import { printMarker } from "./written/markers.ts";
import { formatOf, type Page } from "./written/page.ts";
import { type Entry, type WrittenRequest, writeMethodOf } from "./written/piece.ts";
import { type MarkerSite, Skip } from "./written/skip.ts";

/** How far back to look for an unsent write that could explain a failure. */
const WRITES_RECALLED = 30;

/** Performs the entries of one page, and remembers what later ones depend on. */
export class PageRun {
  readonly #page: Page;
  readonly #context: PageContext;
  readonly #allowWrites: boolean;
  readonly #summary: RunSummary;
  /** The writes that a reader would have made, in the order of the page. */
  readonly #writes: WrittenRequest[] = [];
  /** How many of them come before each entry's line. */
  readonly #writesBefore = new Map<number, number>();
  /** The reads that later entries depend on, or that have to wait. */
  readonly #orderedReads = new Set<Entry>();
  /** The status that the request at each line got. */
  readonly #statuses = new Map<number, number>();
  readonly #passed = new Set<number>();
  #lastAnswer: { at: number; sleptMs: number } | undefined;
  #lines: string[] | undefined;

  constructor(
    page: Page,
    entries: Entry[],
    target: Target,
    options: DocsOptions,
    summary: RunSummary,
    update?: PageContext["update"],
  ) {
    this.#page = page;
    this.#allowWrites = options.allowWrites ?? false;
    this.#summary = summary;
    const hosts = new Set<string>();
    const credentials = new Set(
      entries.flatMap(({ request }) => (request ? credentialsIn(request) : [])),
    );
    const jarsRead = new Set(entries.map(({ request }) => request?.cookies?.read));
    let sleptMs = 0;
    for (const entry of entries) {
      this.#writesBefore.set(entry.line, this.#writes.length);
      if (entry.request && isStep(entry)) this.#writes.push(entry.request);
      if (!("response" in entry) || entry.excluded) continue;
      const host = documentedHost(entry.request);
      if (host) hosts.add(host);
      const jar = entry.request.cookies?.write;
      const waits = entry.marked?.waitMs || (entry.sleptMs ?? 0) > sleptMs;
      if (waits || (jar !== undefined && jarsRead.has(jar)) || showsValues(entry, credentials))
        this.#orderedReads.add(entry);
      sleptMs = entry.sleptMs ?? 0;
    }
    this.#context = {
      values: new Map(Object.entries(options.vars ?? {})),
      match: options.match,
      ignore: options.ignore,
      links: new Links(target, hosts),
      carried: new CarriedValues(),
      issued: new IssuedSecrets(entries),
      cookieJars: new Map(),
      givesValues: (entry) => this.isOrdered(entry),
      beforeSend: (entry) => this.#sleepBefore(entry),
      recordResponse: ({ line, request, sleptMs = 0 }, { status, roundTripMs }) => {
        this.#statuses.set(line, status);
        this.#lastAnswer = { at: performance.now(), sleptMs };
        summary.recordResponse(roundTripMs, !writeMethodOf(request));
      },
      marker: (words, site) => this.#marker(words, site),
      update,
      missedWrites: (entry) =>
        this.#writesAbove(entry).filter(({ line }) => (this.#statuses.get(line) ?? 400) >= 400),
    };
  }

  /** Whether an entry changes data, gives a value or waits, and so must keep its place in the page. */
  isOrdered(entry: Entry): boolean {
    if (!("response" in entry)) return false;
    return writeMethodOf(entry.request) ? this.#allowWrites : this.#orderedReads.has(entry);
  }

  async perform(entry: Entry, client: Client): Promise<Verdict> {
    try {
      const verdict = await this.#attempt(entry, client);
      this.#passed.add(entry.line);
      return verdict;
    } catch (error) {
      const unsendable = error instanceof NoAnswer && error.kind === "unsendable";
      if (unsendable || error instanceof InputError) return this.#skipped(error as Error, entry);
      if (error instanceof CheckFailed) {
        this.#explainByEarlierWrites(entry, error.failure);
        this.#context.issued.hideIn(error.failure);
      }
      throw error;
    }
  }

  #attempt(entry: Entry, client: Client): Verdict | Promise<Verdict> {
    if (entry.excluded) throw entry.excluded;
    if (!("response" in entry)) {
      if (!entry.sentAs?.same || !this.#passed.has(entry.sentAs.line)) throw entry.skip;
      this.#summary.repeats++;
      return {
        status: "passed",
        note: "It equals a write in another tab, which was sent in its place.",
      };
    }
    const write = writeMethodOf(entry.request);
    if (!write) return performExchange(client, entry, this.#context);
    if (this.#allowWrites) {
      return performExchange(client, entry, this.#context).catch((error) =>
        this.#asStep(entry, client, error),
      );
    }
    // This throws if the write could not be sent even with the flag.
    prepareRequest(
      entry.request,
      client.target,
      this.#context.values,
      entry.response.status.startsWith("4"),
    );
    this.#summary.withheldWrites.add(entry);
    throw new Skip(
      "These requests may change data, so they were not sent. See the list of writes below.",
      `${write} may change data, so it was not sent.`,
    );
  }

  /** Later requests may depend on a write, though the body of its response cannot be read. */
  async #asStep(entry: Exchange, client: Client, error: unknown): Promise<never> {
    if (!(error instanceof LineError) || this.#statuses.has(entry.line)) throw error;
    const response = { ...entry.response, headers: [], body: undefined };
    await performExchange(client, { ...entry, response }, { ...this.#context, update: undefined });
    throw new Skip(
      "These writes were sent, but the responses that the page shows cannot be read.",
      `It was sent, but only its status was compared. Line ${error.line}: ${error.message}`,
    );
  }

  /** A `sleep` before the page's first request waits for the server to start, which it has. */
  #sleepBefore({ sleptMs = 0 }: Entry): Promise<void> | undefined {
    const last = this.#lastAnswer;
    if (!last || sleptMs <= last.sleptMs) return undefined;
    const left = last.at + Math.min(sleptMs - last.sleptMs, MAX_SLEEP_MS) - performance.now();
    if (sleptMs - last.sleptMs > MAX_SLEEP_MS) this.#summary.shortenedSleeps++;
    return left > 0 ? pause(left) : undefined;
  }

  #marker(words: string, site: MarkerSite | undefined): Marker | undefined {
    if (!site) return undefined;
    this.#lines ??= this.#page.text.split(/\r\n?|\n/);
    return printMarker(words, site, this.#lines[site.line - 1] ?? "", formatOf(this.#page));
  }

  #skipped(error: Error, entry: Entry): Verdict {
    if (error instanceof LineError) {
      const cause = "The responses that the page shows for these cannot be read.";
      return { status: "skipped", reason: `Line ${error.line}: ${error.message}`, cause };
    }
    if (!(error instanceof Skip)) return { status: "skipped", reason: error.message };
    this.#summary.recordMissingFlags(error.flags);
    const marker =
      error.marker && this.#marker(error.marker.words, error.marker.site ?? entry.markerSite);
    return {
      status: "skipped",
      reason: error.message,
      cause: error.cause,
      ...(marker && { marker }),
    };
  }

  #writesAbove({ line }: Entry): WrittenRequest[] {
    const before = this.#writesBefore.get(line) ?? 0;
    return this.#writes.slice(Math.max(0, before - WRITES_RECALLED), before);
  }

  /** A failure may be due to a write that was not sent, or that the server has yet to carry out. */
  #explainByEarlierWrites(entry: Entry, failure: Failure): void {
    const { request } = entry;
    const earlier = this.#writesAbove(entry);
    const likeness = (write: WrittenRequest): number => sharedSegments(write, request);
    const missed = earlier
      .filter((write) => !this.#statuses.has(write.line))
      .sort((a, b) => likeness(a) - likeness(b))
      .at(-1);
    const last = earlier.at(-1);
    const isRead = request && !writeMethodOf(request);
    const queued = last && this.#statuses.get(last.line) === 202 && isRead && !entry.marked?.waitMs;
    const marker = queued && this.#marker("wait=5s", entry.markerSite);
    if (marker) failure.marker = marker;
    const hints = [
      marker
        ? `The write at line ${last.line} answered 202, so this may hold only later.`
        : failure.hint,
      missed &&
        !failure.hint?.includes(`write at line ${missed.line},`) &&
        `It may depend on the write at line ${missed.line}, which was not sent.`,
    ].filter(Boolean);
    if (hints.length > 0) failure.hint = hints.join(" ");
  }
}

/** Whether a response captures a value, or shows a credential that some request of the page sends. */
function showsValues(
  { response: { body = "", headers } }: Exchange,
  credentials: ReadonlySet<string>,
): boolean {
  return [body, ...headers.flat()].some(
    (text) =>
      text.includes("<any as ") ||
      (credentials.size > 0 && text.match(/[\w.+/-]{12,}/g)?.some((word) => credentials.has(word))),
  );
}

/** Whether a reader would make this write. A synopsis or a copy in another tab does not count. */
function isStep(entry: Entry): boolean {
  if (!entry.request || !writeMethodOf(entry.request) || entry.excluded) return false;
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
