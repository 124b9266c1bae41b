import type { Block, Part } from "../../text/markdown.ts";
import { linesOf } from "../notations/read.ts";
import type { PageFiles } from "../shell/state.ts";
import { opensJson } from "../written/bodies.ts";
import { roleOf } from "./label.ts";
import { isSubsectionTitle, RESPONSE, withoutTags } from "./vocabulary.ts";

/** How many paragraphs, headings and blocks may stand between a file and the command that sends it. */
const REACH = 60;

/** A block near a command, with its caption. */
interface Neighbour {
  block: Block;
  words: string;
  sameSection: boolean;
}

/** Finds the file that a command sends among the blocks of its page. */
export class Payloads implements PageFiles {
  /** The index of the part that is being read. */
  at = 0;
  readonly #parts: readonly Part[];
  readonly #written = new Map<string, { text: string; line: number }>();
  /** The blocks that have been sent, each under its name. */
  readonly #sent = new Map<Block, string>();

  constructor(parts: readonly Part[]) {
    this.#parts = parts;
  }

  write(name: string, text: string): void {
    this.#written.set(baseName(name), { text, line: this.#parts[this.at]?.line ?? 0 });
  }

  read(path: string): string | undefined {
    const name = baseName(path);
    const isNamed = ({ block, words }: Neighbour): boolean =>
      words.split(/[^\w.-]+|\.(?!\w)/).includes(name) &&
      !block.text.includes(name) &&
      roleOf(words.replace(name, "")) !== "response";
    const isPayload = (near: Neighbour): boolean =>
      near.sameSection &&
      (this.#sent.get(near.block) ?? name) === name &&
      (isNamed(near) || (labelsPayload(near.words) && fitsName(near.block, name)));

    const before = this.#neighbours(-1);
    const written = this.#written.get(name);
    const found =
      before.find((near) => near.sameSection && isNamed(near)) ??
      before.slice(0, 1).find(isPayload) ??
      // Many sections call their own file payload.json, so one that has been sent stays in its own.
      before.find((near) => isNamed(near) && !this.#sent.has(near.block)) ??
      (written ? undefined : this.#neighbours(1).slice(0, 1).find(isPayload)) ??
      before.find(isPayload);
    if (!found || (written && written.line >= found.block.line)) return written?.text;
    this.#sent.set(found.block, name);
    return `${linesOf(found.block).join("\n")}\n`;
  }

  /** The blocks on one side of the command, nearest first. */
  #neighbours(step: 1 | -1): Neighbour[] {
    const found: Neighbour[] = [];
    let sameSection = true;
    for (let at = this.at + step; Math.abs(at - this.at) <= REACH; at += step) {
      const part = this.#parts[at];
      if (part?.kind === "block")
        found.push({ block: part, words: this.#captionOf(at), sameSection });
      else if (part?.kind === "heading") sameSection &&= isSubsectionTitle(withoutTags(part.text));
    }
    return found;
  }

  #captionOf(at: number): string {
    const [second, first, block] = [at - 2, at - 1, at].map((index) => this.#parts[index]);
    const heading = first?.kind === "prose" && second?.kind === "heading" ? second.text : "";
    const above = first && first.kind !== "block" ? withoutTags(first.text.slice(-300)) : "";
    // Of a long paragraph, only the end is about the block, unless it names a file.
    const sentences = above.split(/(?<=\.)\s+/);
    const about = sentences.filter(
      (one, index) => index === sentences.length - 1 || /\w\.\w/.test(one),
    );
    return `${heading} ${about.join(" ")} ${(block as Block).info}`;
  }
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Whether a caption introduces a request body, and mentions neither a response nor a named file. */
function labelsPayload(words: string): boolean {
  const given = roleOf(words) === "request" || /\bsave (this|the following)\b/i.test(words);
  return given && words.search(RESPONSE) < 0 && !/\w\.(json|xml|ya?ml|txt|csv)\b/.test(words);
}

function fitsName({ info, text }: Block, name: string): boolean {
  const extension = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? "json";
  return extension === "json" ? opensJson(text) : info.startsWith(extension);
}
