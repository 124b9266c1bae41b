import { type JsonTree, tryJsonTree } from "../../compare/json-tree.ts";
import { bodyText, type Field, type ReceivedResponse, valuesOf } from "../../model/exchange.ts";
import { splitAddress } from "../written/address.ts";
import { type DocumentedExchange, type WrittenRequest, writeMethodOf } from "../written/piece.ts";
import type { IssuedSecrets } from "./issued-secrets.ts";

/** A value that may go into a request. It needs no escaping in a header or in JSON. */
const CARRIABLE = /^(?!.*\.\.)[\w.:~@+/=|-]{1,8192}$/;
const SAFE_IN_URL = /^(?!\.$)[\w.:~@-]+$/;
/** It could hardly stand on the page for anything else, as 7, `open` or 1.5 could. */
const DISTINCT = /^(?!v?\d+\.\d)((?=.*\d)(?=.*[a-z]).{4}|(?=.*\d).{6}|.{16})/i;
/** Says which collection a short value belongs to, and which of two equal samples is meant. */
const ID_SUFFIX = /(?:^|[_-])(?:uu|gu|u)?id$|^slug$|(?<=[a-z])(?:I[dD]|Uu?id)$/;
const CREDENTIAL_HEADER = /auth|token|key|cookie|session|^if-/i;

/** A value in a documented response, and what the server gave in its place. */
interface Sample {
  text: string;
  real: string;
  /** Its key, as `stemOf` spells it. */
  key: string;
  isId: boolean;
  isDistinct: boolean;
  /** The collections in which a value that is not distinct means this one: `towel` for `/towels/7`. */
  collections: string[];
  /** A read gave it, so it may only be a credential. */
  fromRead: boolean;
  /** A later request has repeated it. */
  repeated?: boolean;
}

type Place = "url" | "form" | "text" | "credential" | "response";

/**
 * Puts the values that the server chose in place of the page's samples. Only a write gives values
 * for URLs and bodies, so a later DELETE can reach only what the page itself has made.
 */
export class CarriedValues {
  /** By the first word of the sample, the one to prefer first. */
  readonly #samples = new Map<string, Sample[]>();

  /** The values in capitals that the server has given, which are therefore no placeholders. */
  readonly capitals = new Set<string>();

  learn(
    { request, response }: DocumentedExchange,
    actual: ReceivedResponse,
    issued?: IssuedSecrets,
  ): void {
    const asked = segmentsOf(request.target);
    const given = [request.target, request.body, request.user, ...request.headers.flat()].join(" ");
    const fromRead = !writeMethodOf(request);
    const own = stemOf(asked.findLast((segment) => /^[a-z_-]+$/i.test(segment)) ?? "");
    const found: Sample[] = [];
    const add = (text: string, real: string, key: string, parent = "", collection = own): void => {
      if (/^(https?:\/)?\//.test(text)) {
        const [shown, sent] = [segmentsOf(text).reverse(), segmentsOf(real).reverse()];
        const [last, lastSent, above = ""] = [shown[0], sent[0], shown[1]];
        if (last && lastSent && above === sent[1]) add(last, lastSent, "id", "", stemOf(above));
      } else if (/^\w\S*$/.test(text) && CARRIABLE.test(real)) {
        if (!/[a-z]/.test(real) && /[A-Z]/.test(real)) this.capitals.add(real);
        issued?.addSample(key, text, real);
        if (asked.includes(text) || (text.length >= 4 && given.includes(text))) return;
        const isId = ID_SUFFIX.test(key);
        const owner = stemOf(key.replace(ID_SUFFIX, ""));
        const collections = (isId && owner ? [owner] : [owner, stemOf(parent), collection]).filter(
          Boolean,
        );
        const isDistinct = DISTINCT.test(text) || (isId && text.length >= 7);
        found.push({ text, real, key: stemOf(key), isId, isDistinct, collections, fromRead });
      }
    };
    for (const [name, value] of response.headers) addHeader(name, value, actual.headers, add);
    const body = response.body && bodyText(actual);
    const tree = body ? tryJsonTree(response.body ?? "") : undefined;
    if (tree) addLeaves(tree, tryJsonTree(body ?? ""), "", "", add);
    else if (body) add(response.body ?? "", body.trim(), "");

    // Of equal samples in one response, an id is preferred, and then the first.
    for (const sample of found.reverse().sort((a, b) => Number(a.isId) - Number(b.isId))) {
      const word = /^[\w-]+/.exec(sample.text)?.[0] ?? "";
      // A sample that the server confirmed matters only where it hides another.
      if (sample.text === sample.real && !this.#samples.has(word)) continue;
      this.#samples.set(word, [sample, ...(this.#samples.get(word) ?? []).slice(0, 50)]);
    }
  }

  applyTo<T extends DocumentedExchange>(entry: T): T {
    if (this.#samples.size === 0) return entry;
    const { request, response } = entry;
    // A plain "id" is that of the last collection in the path, unless a POST is making a new one.
    const last = segmentsOf(request.target).findLast((segment) => /^[a-z_-]+$/i.test(segment));
    const subject = request.method === "POST" ? "" : stemOf(last ?? "");
    const swap = (text: string, place: Place): string => this.#swap(text, place, subject);
    const isForm =
      /urlencoded/i.test(valuesOf(request.headers, "Content-Type").join()) &&
      !/^\s*[{[]/.test(request.body);
    return {
      ...entry,
      request: {
        ...request,
        target: swap(request.target, "url"),
        headers: request.headers.map(([name, value]) => [
          name,
          swap(value, CREDENTIAL_HEADER.test(name) ? "credential" : "text"),
        ]),
        user: request.user && swap(request.user, "credential"),
        body: swap(request.body, isForm ? "form" : "text"),
      },
      response: {
        ...response,
        headers: response.headers.map(([name, value]) => [name, swap(value, "response")]),
        body: response.body && swap(response.body, "response"),
      },
    };
  }

  /** The samples that a request has repeated so far, where the server gave something else. */
  repeated(): Sample[] {
    return [...this.#samples.values()]
      .flat()
      .filter(({ repeated, text, real }) => repeated && text !== real);
  }

  #swap(text: string, place: Place, subject: string): string {
    let result = "";
    let done = 0;
    for (const { 0: word, index: at } of text.matchAll(/[\w-]+/g)) {
      const samples = at >= done ? this.#samples.get(word) : undefined;
      if (!samples) continue;
      const before = text.slice(Math.max(0, at - 60), at);
      const sample = samples.find(
        (one) =>
          text.startsWith(one.text, at) &&
          !/^([\w-]|\.\d)/.test(text.slice(at + one.text.length, at + one.text.length + 2)) &&
          isMeant(one, before, place, subject),
      );
      const real = sample && spell(sample.real, before, place, text.lastIndexOf("?", at) >= 0);
      if (!sample || real === undefined) continue;
      if (place !== "response") sample.repeated = true;
      result += text.slice(done, at) + real;
      done = at + sample.text.length;
    }
    return result + text.slice(done);
  }
}

/** Whether a text that equals a sample, and follows `before`, stands for the same thing. */
function isMeant(sample: Sample, before: string, place: Place, subject: string): boolean {
  if (place === "credential" && sample.text.length >= 6) return true;
  if (place === "response" && sample.repeated && sample.isDistinct) return true;
  if (sample.fromRead) return false;
  if (sample.isDistinct) return true;
  if (place === "response" && !sample.isId && !sample.repeated) return false;
  const [, segment] = /\/([\w-]+)\/$/.exec(before) ?? [];
  if (segment) return sample.collections.includes(stemOf(segment));
  const [, key] = /([\w-]+)(?:"\s*:\s*"?|=)$/.exec(before) ?? [];
  if (!key) return false;
  if (ID_SUFFIX.test(key))
    return sample.collections.includes(stemOf(key.replace(ID_SUFFIX, "")) || subject);
  // A word under the same key, as in `state=open`, is more likely a choice than a reference.
  return stemOf(key) === sample.key && (place === "credential" || /\d/.test(sample.text));
}

/** Nothing, if the value would change the meaning of what stands round it. */
function spell(real: string, before: string, place: Place, inQuery: boolean): string | undefined {
  if (/":\s*$/.test(before) && !/^\d+$/.test(real)) return undefined;
  if ((place !== "url" && place !== "form") || SAFE_IN_URL.test(real)) return real;
  return place === "form" || inQuery ? encodeURIComponent(real) : undefined;
}

type Add = (sample: string, real: string, key: string, parent?: string) => void;

function addHeader(name: string, shown: string, actual: Field[], add: Add): void {
  const [, cookie, value = ""] =
    (/^set-cookie$/i.test(name) && /^([^=]+)=([^;]*)/.exec(shown)) || [];
  const bare = (text: string): string => text.replace(/^(Bearer |W\/)|"/g, "");
  for (const real of valuesOf(actual, name)) {
    if (cookie && real.startsWith(`${cookie}=`))
      add(value, /=([^;]*)/.exec(real)?.[1] ?? "", cookie);
    else if (!cookie && !/^content-(?!location)/i.test(name)) add(bare(shown), bare(real), name);
  }
}

function addLeaves(
  page: JsonTree,
  server: JsonTree | undefined,
  key: string,
  parent: string,
  add: Add,
): void {
  if (page.type === "object" && server?.type === "object") {
    for (const [name, value] of page.entries)
      addLeaves(value, server.entries.get(name), name, key, add);
  } else if (page.type === "array" && server?.type === "array") {
    // In a list of another length, such as the hits of a search, an item need not be the same thing.
    if (page.items.length !== server.items.length) return;
    for (const [at, item] of page.items.entries())
      addLeaves(item, server.items[at], key, parent, add);
  } else if ((page.type === "string" || page.type === "number") && server?.type === page.type) {
    add(page.text, server.text, key, parent);
  }
}

/** The credentials in a request. A read whose documented response shows one gives its real value. */
export function credentialsIn({
  headers,
  user = "",
}: Pick<WrittenRequest, "headers" | "user">): string[] {
  const values = headers.flatMap(([name, value]) => (CREDENTIAL_HEADER.test(name) ? value : []));
  return [user, ...values].join(" ").match(/[\w.+/-]{12,}/g) ?? [];
}

/** A name without its case, its separators and its plural. */
function stemOf(name: string): string {
  return name.toLowerCase().replace(/[_-]|(ie|e)?s$|[ey]$/g, "");
}

function segmentsOf(url: string): string[] {
  return (splitAddress(url).path.split("?", 1)[0] as string).split("/").filter(Boolean);
}
