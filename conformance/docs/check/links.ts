import type { Field } from "../../model/exchange.ts";
import type { Target } from "../../send/target.ts";
import { afterPrefix, isExampleHost } from "../written/address.ts";

const ORIGIN = /https?:\/\/([\w.:[\]-]+)/gi;
const POINTS_SOMEWHERE = /^(location|content-location|link)$/i;

/** The documented server goes by the page's name for it in one URL, and by the target's in another. */
export class Links {
  readonly #target: Target;
  readonly #hosts: ReadonlySet<string>;

  /** `hosts` are those that the page's requests name. */
  constructor(target: Target, hosts: ReadonlySet<string>) {
    this.#target = target;
    this.#hosts = hosts;
  }

  /** The whole path of a URL that points at the server, under its prefix. Otherwise nothing. */
  localPath(url: string): string | undefined {
    const parsed = URL.parse(url, this.#target.origin);
    if (!parsed || !this.#isOwn(parsed.host)) return undefined;
    const path = parsed.pathname + parsed.search;
    return afterPrefix(path, this.#target.prefix) === undefined ? undefined : path;
  }

  /** `text`, with every name of the server replaced by `name`. */
  rename(text: string, name: string): string {
    const { prefix } = this.#target;
    let renamed = "";
    let done = 0;
    for (const { 0: origin, 1: host = "", index } of text.matchAll(ORIGIN)) {
      if (!this.#isOwn(host)) continue;
      renamed += text.slice(done, index) + name;
      done = index + origin.length;
      if (text.startsWith(`${prefix}/`, done)) done += prefix.length;
    }
    return renamed + text.slice(done);
  }

  /** Headers in which a link to the server is just its path, since both forms lead to one place. */
  relative(headers: readonly Field[]): Field[] {
    return headers.map(([name, value]) => {
      if (!POINTS_SOMEWHERE.test(name)) return [name, value];
      const path = afterPrefix(value, this.#target.prefix) ?? value;
      return [name, this.rename(path, "") || "/"];
    });
  }

  #isOwn(written: string): boolean {
    const host = written.toLowerCase();
    if (this.#target.origin.endsWith(`//${host}`) || this.#hosts.has(host)) return true;
    return this.#hosts.size === 0 && isExampleHost(host);
  }
}
