import { readFile, realpath, stat } from "node:fs/promises";
import { isAbsolute, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Field, ReceivedResponse } from "../../model/exchange.ts";
import { problemWithPath } from "../../options/paths.ts";
import { Conversation } from "../../plan/conversation.ts";
import { Client } from "../../send/client.ts";
import { MAX_RESPONSE_BYTES, type Target } from "../../send/target.ts";
import { asShown } from "../../send/unpack.ts";
import { InputError } from "../../text/input-error.ts";
import { fileTrouble } from "../../text/wording.ts";

const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])$/;

/** Where a document and its parts are read from: one folder, on disk or on the target. */
export class Source {
  /** The main document: a `file:` URL, or one on the target. */
  readonly url: URL;
  readonly target: Target;
  /** How many requests have gone to the target. */
  requests = 0;
  readonly #folder: URL;

  /** `name` is a file, or else a path or a URL on the target. No other host is ever called. */
  static async open(name: string, target: Target): Promise<Source> {
    if (/^https?:\/\//i.test(name)) {
      const url = URL.parse(name);
      if (url && !url.username && !url.password && isTarget(url, target)) {
        return new Source(new URL(target.origin + url.pathname + url.search), target);
      }
      throw new InputError(
        `--openapi takes a file, or an address on ${target.origin}. To use a document from elsewhere, save it to a file first.`,
      );
    }
    if (!name.startsWith("/") || (await stat(name).catch(() => undefined))) {
      return new Source(pathToFileURL(name), target);
    }
    const problem = problemWithPath(name);
    if (problem) throw new InputError(`--openapi ${problem}.`);
    return new Source(new URL(target.origin + target.prefix + name), target);
  }

  private constructor(url: URL, target: Target) {
    this.url = url;
    this.target = target;
    this.#folder = new URL(".", url);
  }

  /** Whether `url` is in or below the main document's folder. */
  holds(url: URL): boolean {
    // A server may decode these, and so read them as a way out of the folder.
    return url.href.startsWith(this.#folder.href) && !/%(2f|5c)/i.test(url.pathname);
  }

  /** A part's name as a reader would write it. */
  nameOf(url: URL): string {
    return url.pathname.slice(this.#folder.pathname.length);
  }

  /** Reads the main document, or a part that the folder `holds`. */
  async read(url: URL): Promise<Uint8Array> {
    if (url.protocol === "file:") return this.#readFile(url);
    const path = url.pathname + url.search;
    const { status, body } = await this.get(path);
    if (status === 200) return body;
    const noFile = url === this.url ? "It is no file, and the" : "The";
    throw new InputError(`${noFile} server answers ${status} to GET ${path}.`);
  }

  /** `path` includes the target's prefix. No redirect is followed. */
  async get(path: string, headers: Field[] = this.target.headers): Promise<ReceivedResponse> {
    const request = { method: "GET", target: path, headers, body: "" };
    const client = new Client({ ...this.target, prefix: "", headers: [] });
    this.requests++;
    return asShown(await Conversation.hold(client, (talk) => talk.ask({ request })));
  }

  async #readFile(url: URL): Promise<Uint8Array> {
    try {
      const file = fileURLToPath(url);
      if (url !== this.url) {
        const [first] = relative(await realpath(this.#folder), await realpath(file)).split(sep);
        if (first === ".." || isAbsolute(`${first}${sep}`)) {
          throw new Error("it is a link out of the document's folder");
        }
      }
      const found = await stat(file);
      if (!found.isFile() && !found.isDirectory()) throw new Error("it is no ordinary file");
      if (found.size <= MAX_RESPONSE_BYTES) return await readFile(file);
    } catch (error) {
      throw new InputError(`It cannot be read: ${fileTrouble(error)}.`);
    }
    throw new InputError(
      `It is over the document size limit of ${MAX_RESPONSE_BYTES / 2 ** 20} MiB.`,
    );
  }
}

export function isTarget(url: URL, target: Target): boolean {
  const place = ({ protocol, hostname, port }: URL): string =>
    [protocol, hostname.replace(LOOPBACK, "localhost"), port].join();
  return place(url) === place(new URL(target.origin));
}
