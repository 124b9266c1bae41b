import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { PageCheck } from "../../conformance/suite/manual/manual.ts";
import { isGoSource } from "../go/examples.ts";
import { readFolder } from "../workspace/workspace.ts";
import { withoutLayout } from "./tokens.ts";

/** What a verdict was measured on. It says nothing once either has changed. */
export interface Fingerprint {
  check: string;
  source: string;
}

const PROCEDURES = "conformance/suite/procedures";

export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 12);
}

/** The site asks again for every page, and parsing is the slow part. */
const fileDigests = new Map<string, string>();

function digestOfFile(name: string, text: string): string {
  const key = `${name}\n${text}`;
  const known = fileDigests.get(key) ?? digest(withoutLayout(name, text));
  fileDigests.set(key, known);
  return known;
}

/** What a server is held to. The sentence, the reason phrase, `folded`, `owed` and the place are not. */
export function demandOf(check: PageCheck): string {
  const { level, group, profile, via, times, voxFault, exchanges } = check;
  const messages = exchanges.map(({ request, response }) => [
    [request.method, request.target, request.headers, request.body],
    [response.status, response.headers, response.body],
  ]);
  return JSON.stringify([level, group, profile, via, times, voxFault, messages]);
}

/** Fingerprints of the project as it is now. It reads each folder once, so make a new one after an edit. */
export class Fingerprints {
  readonly #root: string;
  readonly #folders = new Map<string, [name: string, digest: string][]>();

  constructor(root: string) {
    this.#root = root;
  }

  of(check: PageCheck, target: string): Fingerprint {
    const code = check.via === undefined ? [] : this.#read(PROCEDURES);
    const source = this.#read(`examples/${check.example}`).filter(([name]) => runsOn(target, name));
    return { check: digest([demandOf(check), code]), source: digest(source) };
  }

  #read(folder: string): [string, string][] {
    const known = this.#folders.get(folder);
    if (known) return known;
    const path = join(this.#root, folder);
    const files = Object.entries(existsSync(path) ? readFolder(path) : {})
      // Neither Windows nor a stray file of an editor or a file manager may make a verdict stale.
      .map(([name, text]) => [name.replaceAll("\\", "/"), text.replaceAll("\r\n", "\n")] as const)
      .filter(([name]) => !/(^|\/)\.|~$|\.test\.ts$|_test\.go$/.test(name))
      .map(([name, text]): [string, string] => [name, digestOfFile(name, text)])
      .sort(([a], [b]) => (a < b ? -1 : 1));
    this.#folders.set(folder, files);
    return files;
  }
}

/** Whether a file in an example's folder is part of what a target runs. */
function runsOn(target: string, file: string): boolean {
  if (target.startsWith("vox-")) return isGoSource(file);
  if (file === `${target === "reference" ? "app" : target}.ts`) return true;
  return !/^(app|koa|hono|faults)\.ts$|\.(go|md)$/.test(file);
}
