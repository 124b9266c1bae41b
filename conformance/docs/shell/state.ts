import type { Variables } from "../../model/variables.ts";
import type { WrittenRequest } from "../written/piece.ts";
import { lookUp } from "../written/placeholders.ts";
import { Skip } from "../written/skip.ts";
import type { Command } from "./session.ts";
import { readPipeline } from "./words.ts";

/** Or a page of `A=$A$A` would fill the memory. */
const MAX_VALUE_LENGTH = 8192;

const SLEEP = /^sleep +(\d*\.?\d+)([smh]?) *(?:$|#.*|(?:&&|;) *)/;
const ASSIGNMENT = /^(export +)?[A-Za-z_]\w*=/;
/** Such a value only shows the reader where their own goes. */
const STAND_IN = /^$|^(?!\$\{|\{")[<{[]|^(your|my|the)[-_ ]|[-_ ]here$|^x{3}|x{5}|\*{3}|\.{3}|…/i;

/** The files that stand on a page. */
export interface PageFiles {
  read(name: string): string | undefined;
  write(name: string, text: string): void;
}

/** What the commands of a page so far would have left in a reader's terminal. Nothing is run. */
export class ShellState {
  readonly files: PageFiles;
  readonly variables: Variables = new Map();
  readonly cookieJars = new Set<string>();
  readonly sessions = new Map<string, Pick<WrittenRequest, "headers" | "user">>();
  readonly sleeps: { line: number; ms: number }[] = [];
  /** Where the latest request saved its response. */
  saved: string | undefined;
  /** The commands stand between the markers `off` and `on`, so they set no variable and take no time. */
  off = false;
  readonly #given: ReadonlyMap<string, string>;

  /** The values in `given`, which are those of `--var`, win over the page's own. */
  constructor(files: PageFiles, given: ReadonlyMap<string, string> = new Map()) {
    this.files = files;
    this.#given = given;
  }

  static reads(text: string): boolean {
    return SLEEP.test(text) || ASSIGNMENT.test(text);
  }

  /** Notes a `sleep` or an assignment. Gives the command that follows a `sleep` on its line, if any. */
  apply({ text, line }: Command): string {
    const [sleep = "", amount, unit] = SLEEP.exec(text) ?? [];
    if (sleep && !this.off) {
      const seconds = Number(amount) * (unit === "h" ? 3600 : unit === "m" ? 60 : 1);
      this.sleeps.push({ line, ms: seconds * 1000 });
    }
    if (ASSIGNMENT.test(text) && !this.off) this.#assign(text.replace(/^export +/, ""));
    return text.slice(sleep.length);
  }

  #assign(text: string): void {
    let words: string[];
    try {
      words = readPipeline(text, "", this.variables).flatMap((stage) => stage.words);
    } catch (error) {
      if (!(error instanceof Skip)) throw error;
      // Only a shell could tell the new value, and the old one is gone.
      words = [text.replace(/=.*/s, "=")];
    }
    // In `NAME=value program`, the value is only for that program.
    if (!words.every((word) => ASSIGNMENT.test(word))) return;
    for (const word of words) {
      const [, name = "", value = ""] = /^(\w+)=(.*)$/s.exec(word) ?? [];
      const usable = !STAND_IN.test(value) && value.length <= MAX_VALUE_LENGTH;
      if (usable && lookUp(name, this.#given) === undefined) this.variables.set(name, value);
      else this.variables.delete(name);
    }
  }
}
