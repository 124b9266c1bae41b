import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../conformance/text/input-error.ts";
import type { Edit } from "../../examples/fault.ts";

/** Holds `<id>.ts`, which exports `revision`, and its recording, `<id>.json`. */
export const REVISIONS_FOLDER = "proof/history/revisions";

/** One version of a program. */
export interface Version {
  /** What makes it from today's program. Each `file` is a name in the program's folder. */
  edits?: Edit[];
  /** The version of Vox that it runs on, if not the one that the manual describes. */
  vox?: string;
  /** Its mistake is one that the compiler finds. */
  compiles?: false;
}

/** A change to a Go program, and a request that tells the two versions apart. */
export interface Revision {
  /** A folder, from the root of the project, whose main.go declares `newApp()`. */
  program: string;
  /** Made to both versions, such as adding a route that shows the mistake. */
  edits?: Edit[];
  before?: Version;
  after?: Version;
  /** Set if the change brought the mistake in. Otherwise the old version is the wrong one. */
  wrong?: "after";
  /** In the syntax of a check. The wrong version fails the last one, and the others are set-up. */
  exchanges: string;
  /** How many unchanged lines the diff shows around a change, if not three. */
  context?: number;
}

export interface Answer {
  kind: "response" | "no-response" | "compiler-error";
  text: string;
  right: boolean;
}

/** What a revision did when it was run. A page shows this, so building the site needs no Go. */
export interface Recording {
  /** Of the revision that was run. */
  fingerprint: string;
  diffs: { file: string; text: string }[];
  request: string;
  before: Answer & { vox: string };
  after: Answer & { vox: string };
}

export function recordingFile(root: string, id: string): string {
  return join(root, REVISIONS_FOLDER, `${id}.json`);
}

export function readRecording(root: string, id: string): Recording {
  const file = recordingFile(root, id);
  if (existsSync(file)) return JSON.parse(readFileSync(file, "utf8"));
  throw new InputError(
    `The revision "${id}" has no recording. Write ${REVISIONS_FOLDER}/${id}.ts, and run "node proof/history/record.ts ${id}".`,
  );
}
