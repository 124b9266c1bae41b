import { type JsonTree, parseJsonTree } from "../../compare/json-tree.ts";
import { bodyText, type Field, headerValue, type ReceivedResponse } from "../../model/exchange.ts";
import { LineError } from "../../text/input-error.ts";
import { splitAddress } from "../written/address.ts";
import type { DocumentedExchange } from "../written/piece.ts";

const ID_KEY = /^(id|uuid|guid|slug)$|[_-](id|uuid)$|[a-z]I[dD]$/;
/** Such a value needs no escaping in a URL, a header or JSON. */
const PLAIN = /^(?!\.+$)[\w.:~@-]{1,200}$/;
/** It could hardly stand on the page for anything else, as 7 could. */
const DISTINCT = /^(?=.*\d)(?=.*[a-z]).{4}|^.{7}/i;

/**
 * Puts the ids that the server chose in place of the page's samples. Only a write teaches one, so a
 * later DELETE can reach only what the page itself has made.
 */
export class CarriedIds {
  /** By the sample, or for one that is not distinct by its collection too, as `towel/7`. */
  readonly #real = new Map<string, string>();

  learn({ request, response }: DocumentedExchange, actual: ReceivedResponse): void {
    const asked = segmentsOf(request.target);
    const given = new Set([...asked, ...(request.body.match(/[\w-]{4,}/g) ?? [])]);
    const add = (sample: string, real: string, collection = ""): void => {
      if (!/^[\w-]+$/.test(sample) || !PLAIN.test(real) || given.has(sample)) return;
      this.#real.set(keyOf(sample, collection), real);
    };
    const [shown = [], sent = []] = [response, actual].map(({ headers }) =>
      segmentsOf(headerValue(headers, "Location") ?? ""),
    );
    const [collection, sample] = shown.slice(-2);
    if (sample && collection === sent.at(-2)) add(sample, sent.at(-1) ?? "", collection);

    const visit = (
      page: JsonTree | undefined,
      server: JsonTree | undefined,
      depth: number,
    ): void => {
      if (page?.type !== "object" || server?.type !== "object") return;
      const nests = !page.entries.has("id");
      for (const [key, one] of page.entries) {
        const other = server.entries.get(key);
        if (nests && depth < 2) visit(one, other, depth + 1);
        if (!ID_KEY.test(key) || !("text" in one) || other?.type !== one.type) continue;
        const owner = key.replace(/[_-]?(uu|gu)?id$|slug/i, "") || asked.at(-1);
        if ("text" in other) add(one.text, other.text, owner);
      }
    };
    if (response.body) visit(treeOf(response.body), treeOf(bodyText(actual)), 0);
  }

  applyTo(entry: DocumentedExchange): DocumentedExchange {
    if (this.#real.size === 0) return entry;
    const { request, response } = entry;
    // A plain "id" in a body is that of the last collection in the path.
    const subject = segmentsOf(request.target).findLast((one) => /^[a-z_-]+$/i.test(one)) ?? "";
    const swap = (text: string, ownId = ""): string =>
      text.replace(/[\w-]+/g, (word: string, at: number) => {
        const before = text.slice(Math.max(0, at - 60), at);
        const [, inPath] = /\/([\w-]+)\/$/.exec(before) ?? [];
        const [, inKey] = /\b([a-z_]*?)[_-]?id(?:"\s*:\s*"?|=)$/i.exec(before) ?? [];
        const real = this.#real.get(keyOf(word, inPath ?? (inKey === "" ? ownId : (inKey ?? ""))));
        const breaksJson = /":\s*$/.test(before) && !/^\d+$/.test(real ?? "");
        return real === undefined || breaksJson ? word : real;
      });
    const inHeaders = (headers: Field[]): Field[] =>
      headers.map(([name, value]) => [name, swap(value)]);
    // The sample of a further POST to the collection is a new id, and not the one that is known.
    const ownId = request.method === "POST" ? "" : subject;
    return {
      ...entry,
      request: {
        ...request,
        target: swap(request.target, ownId),
        headers: inHeaders(request.headers),
        body: swap(request.body, ownId),
      },
      response: {
        ...response,
        headers: inHeaders(response.headers),
        body: response.body && swap(response.body, ownId),
      },
    };
  }
}

function keyOf(sample: string, collection: string): string {
  if (DISTINCT.test(sample)) return sample;
  return `${collection.toLowerCase().replace(/[_-]|(ie|e)?s$|[ey]$/g, "")}/${sample}`;
}

function segmentsOf(url: string): string[] {
  return (splitAddress(url).path.split("?", 1)[0] as string).split("/").filter(Boolean);
}

function treeOf(json: string): JsonTree | undefined {
  try {
    return parseJsonTree(json);
  } catch (error) {
    if (error instanceof LineError) return undefined;
    throw error;
  }
}
