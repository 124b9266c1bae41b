import { valuesOf } from "../../model/exchange.ts";
import { InputError } from "../../text/input-error.ts";
import { readParts } from "../../text/markdown.ts";
import { listOf } from "../../text/wording.ts";
import { CarriedValues, credentialsIn } from "../check/carried-values.ts";
import type { Mismatch } from "../check/context.ts";
import { anyItem } from "../check/hints.ts";
import { splitAddress } from "../written/address.ts";
import { ignoreWords } from "../written/markers.ts";
import { formatOf, type Page } from "../written/page.ts";
import {
  type Entry,
  type WrittenRequest,
  type WrittenResponse,
  writeMethodOf,
} from "../written/piece.ts";
import { type NewValue, Refusal } from "./refusal.ts";
import { updatedResponse } from "./response.ts";
import { editsFor, type LineEdits, splitLines } from "./source.ts";
import { vetValues } from "./values.ts";

/** How one documented response would change. */
export interface Proposal {
  response: WrittenResponse;
  edits: LineEdits;
  values: NewValue[];
}

/** Works out the edits to one page, and proves them before any is made. */
export class PageUpdate {
  readonly page: Page;
  readonly entries: readonly Entry[];
  readonly proposals = new Map<Entry, Proposal>();
  readonly #read: (text: string) => Entry[];
  readonly #lines: string[];

  /** `read` gives the entries of any version of the page, as it gave `entries`. */
  constructor(page: Page, entries: readonly Entry[], read: (text: string) => Entry[]) {
    this.page = page;
    this.entries = entries;
    this.#read = read;
    this.#lines = splitLines(page.text);
  }

  /** Gives the response as the page would show it, or throws a `Refusal`. */
  async propose(mismatch: Mismatch): Promise<WrittenResponse> {
    const { entry, result, received, compare, carried } = mismatch;
    const isWrite = !!writeMethodOf(entry.request);
    const values: NewValue[] = [];
    let response = updatedResponse(mismatch, values);
    // A terminal does not show the last line end, so a command's output needs no mark for it.
    if (entry.request.form === "command" && !entry.response.body?.endsWith("{{newline}}")) {
      response = { ...response, body: response.body?.replace(/\{\{newline\}\}$/, "") };
    }

    const missed = mismatch.missedWrites.findLast((write) =>
      mayExplain(write, entry.request, values),
    );
    if (missed)
      throw new Refusal(
        `it may show the result of the write at line ${missed.line}, which was not made`,
      );

    const later = new CarriedValues();
    later.learn(entry, result.actual);
    for (const other of this.entries)
      if (other.line > entry.line && "response" in other) later.applyTo(other);
    const repeated = [...later.repeated(), ...carried.repeated()];
    const cookies = valuesOf(received.headers, "Set-Cookie").flatMap(
      (line) => /=([^;]{6,})/.exec(line)?.[1] ?? [],
    );
    vetValues(values, {
      isWrite,
      secrets: new Set([...credentialsIn(mismatch.request), ...cookies, ...mismatch.issued.values]),
      repeated: new Set(repeated.map(({ text }) => text)),
    });

    if (compare(response, received).differences.length > 0) {
      throw new Refusal("no edit of its values alone would make it hold");
    }
    const again = isWrite ? [] : compare(response, await mismatch.sendAgain()).differences;
    if (again.length > 0) {
      const places = [...new Set(again.map(({ where }) => anyItem(where)))];
      const ignorable = places.includes("status") ? undefined : ignoreWords(places);
      throw new Refusal(
        `a second answer differed from the first in its ${listOf(places, 3)}`,
        ignorable,
      );
    }
    this.proposals.set(entry, {
      response,
      values,
      edits: editsFor(this.#lines, entry.response, response),
    });
    return response;
  }

  /** The page with these edits, if it then reads as before in all but the responses that they change. */
  tryEdits(proposals: ReadonlyMap<Entry, Proposal>): string | undefined {
    const lines = [...this.#lines];
    const byLine = new Map<number, WrittenResponse>();
    for (const { response, edits } of proposals.values()) {
      byLine.set(response.line, response);
      for (const [at, line] of edits) lines[at] = line;
    }
    const text = lines.join("");
    const outline = (source: string): string =>
      readParts(source, formatOf(this.page))
        .map(({ kind }) => kind)
        .join();
    try {
      const now = this.#read(text).map((entry) => meaningOf(entry, new Map()));
      const same =
        now.length === this.entries.length &&
        this.entries.every((entry, at) => meaningOf(entry, byLine) === now[at]);
      return same && outline(text) === outline(this.page.text) ? text : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}

/** Whether a write is about the same resource as a request, or sends a value that its response shows. */
function mayExplain(
  write: WrittenRequest,
  request: WrittenRequest,
  values: readonly NewValue[],
): boolean {
  const [one = "", other = ""] = [write, request].map(({ target }) =>
    splitAddress(target).path.replace(/\/?(\?.*)?$/s, "/"),
  );
  const sent = write.target + write.body;
  return (
    one.startsWith(other) ||
    other.startsWith(one) ||
    values.some(({ old = "" }) => old.length > 2 && sent.includes(old))
  );
}

function meaningOf(entry: Entry, updated: ReadonlyMap<number, WrittenResponse>): string {
  const { request, marked, excluded, sleptMs } = entry;
  const response =
    "response" in entry ? (updated.get(entry.response.line) ?? entry.response) : undefined;
  return JSON.stringify([
    [request?.method, request?.target, request?.headers, request?.body],
    [response?.status, response?.headers, response?.body],
    [marked, excluded?.cause, sleptMs],
  ]);
}
