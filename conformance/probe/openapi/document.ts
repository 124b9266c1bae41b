import pointer from "jsonpointer";
import { CheckFailed } from "../../model/check.ts";
import { InputError, LineError } from "../../text/input-error.ts";
import { isNode, type Node, textOf } from "./nodes.ts";
import { parseDocument } from "./parse.ts";
import type { Source } from "./source.ts";

// Not a $ref library, because those resolve every reference at once and fail at the first bad one.
// The probe needs a small part of a document, and one odd schema must cost at most its own route.

const MAX_PARTS = 5000;
const MAX_TOTAL_BYTES = 32 * 1024 * 1024;
const LONGEST_CHAIN = 50;

/** A `$ref` that cannot be followed. */
export class BadRef extends Error {
  override readonly name = "BadRef";
  /** It names another file or a URL, so the document itself may be valid. */
  readonly external: boolean;

  constructor(ref: string, trouble: string) {
    super(`$ref ${JSON.stringify(ref.slice(0, 200))} ${trouble}`);
    this.external = !ref.startsWith("#");
  }
}

/** Thrown by `resolve`, for `withParts` to read the file and try again. */
class PartNeeded extends Error {
  readonly url: URL;

  constructor(url: URL) {
    super();
    this.url = url;
  }
}

/** What a `$ref` is relative to: the nearest `$id` around it, or else its file. */
interface Scope {
  base: URL;
  file: URL;
}

/** An OpenAPI 3 or Swagger 2 document, and those of its other files that have been needed. */
export class Document {
  readonly root: Node;
  readonly source: Source;
  /** By URL: each file, each schema with an `$id`, and each `$anchor`. */
  readonly #named = new Map<string, unknown>();
  /** By URL: why a file could not be read. */
  readonly #unreadable = new Map<string, string>();
  readonly #scopes = new WeakMap<object, Scope>();
  #parts = 0;
  #bytes = 0;

  /** `name` is how the user gave it. */
  static async load(source: Source, name: string): Promise<Document> {
    try {
      const root = await parseDocument(await source.read(source.url));
      if (isNode(root) && /^[23](\.|$)/.test(textOf(root.openapi ?? root.swagger))) {
        return new Document(root, source);
      }
      throw new InputError(
        'It is no OpenAPI 3 or Swagger 2 document: it has no such "openapi" or "swagger" version.',
      );
    } catch (error) {
      throw new InputError(`--openapi ${explain(error, name)}`);
    }
  }

  private constructor(root: Node, source: Source) {
    this.root = root;
    this.source = source;
    this.#index(root, source.url);
  }

  /** Calls `read`, and again after loading each file that its calls of `resolve` turn out to need. */
  async withParts<T>(read: () => T): Promise<T> {
    for (;;) {
      try {
        return read();
      } catch (error) {
        if (!(error instanceof PartNeeded)) throw error;
        await this.#loadPart(error.url);
      }
    }
  }

  /** What `value` stands for, or an empty object. Call it inside `withParts`. Throws `BadRef`. */
  resolve(value: unknown): Node {
    let merged: Node = {};
    let node = value;
    for (let hops = 0; isNode(node); hops++) {
      const { $ref, ...siblings } = node;
      if (hops === 0 && typeof $ref !== "string") return node;
      merged = { ...siblings, ...merged };
      if (typeof $ref !== "string") break;
      if (hops === LONGEST_CHAIN) throw new BadRef($ref, "leads round in a circle");
      node = this.#follow($ref, node);
    }
    return merged;
  }

  /** As `resolve`, for what the probe can do without, such as an example. */
  optional(value: unknown): Node | undefined {
    try {
      return this.resolve(value);
    } catch (error) {
      if (error instanceof BadRef) return undefined;
      throw error;
    }
  }

  #follow(ref: string, holder: Node): unknown {
    const { base, file } = this.#scopes.get(holder) ?? { base: this.source.url };
    // Many documents write `#/components/…` inside a schema with an `$id`, and mean the file's own.
    const found =
      this.#lookUp(ref, base) ??
      (file && ref.startsWith("#") ? this.#lookUp(ref, file) : undefined);
    if (found === undefined) throw new BadRef(ref, "leads nowhere");
    return found;
  }

  #lookUp(ref: string, base: URL): unknown {
    const url = URL.parse(ref, base.href);
    if (!url) return undefined;
    const { hash } = url;
    url.hash = "";
    if (!this.#named.has(url.href)) {
      const trouble = this.#unreadable.get(url.href);
      if (trouble) throw new BadRef(ref, `cannot be followed. ${trouble.replace(/\.$/, "")}`);
      if (this.source.holds(url)) throw new PartNeeded(url);
      throw new BadRef(ref, "is outside the document's folder, and is never fetched");
    }
    if (hash && !hash.startsWith("#/")) return this.#named.get(url.href + hash);
    try {
      return pointer.get(this.#named.get(url.href) as object, decodeURIComponent(hash.slice(1)));
    } catch {
      return undefined;
    }
  }

  async #loadPart(url: URL): Promise<void> {
    try {
      if (++this.#parts > MAX_PARTS || this.#bytes > MAX_TOTAL_BYTES) {
        throw new InputError(
          `The document is over the limit of ${MAX_PARTS} files or ${MAX_TOTAL_BYTES / 2 ** 20} MiB.`,
        );
      }
      const bytes = await this.source.read(url);
      this.#bytes += bytes.length;
      this.#index(await parseDocument(bytes), url);
    } catch (error) {
      this.#unreadable.set(url.href, explain(error, this.source.nameOf(url)));
    }
  }

  /** Notes the scope of each `$ref`, and the names that a `$ref` can use (JSON Schema, section 8.2). */
  #index(content: unknown, file: URL): void {
    this.#named.set(file.href, content);
    const name = (url: string, node: unknown): unknown =>
      this.#named.has(url) || this.#named.set(url, node);
    const pending: [unknown, Scope][] = [[content, { base: file, file }]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      let [value, scope] = next;
      // A YAML alias puts one object in several places, even inside itself.
      if (typeof value !== "object" || value === null || this.#scopes.has(value)) continue;
      const { $id, $anchor, $dynamicAnchor } = value as Node;
      const id = typeof $id === "string" ? URL.parse($id, scope.base.href) : null;
      if (id) name(id.href.replace(/#$/, ""), value);
      if (id && !id.hash) scope = { base: new URL(id.href.replace(/#$/, "")), file };
      for (const anchor of [$anchor, $dynamicAnchor]) {
        if (typeof anchor === "string") name(`${scope.base.href}#${anchor}`, value);
      }
      this.#scopes.set(value, scope);
      for (const child of Object.values(value)) pending.push([child, scope]);
    }
  }
}

/** Such as `api.yaml:3: It has …`. */
function explain(error: unknown, name: string): string {
  if (!(error instanceof InputError || error instanceof CheckFailed)) throw error;
  return `${name}${error instanceof LineError ? `:${error.line}` : ""}: ${error.message}`;
}
