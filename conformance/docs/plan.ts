import { InputError } from "../input-error.ts";
import type { Plan } from "../run/plan.ts";
import type { Target } from "../send/target.ts";

export interface DocsOptions {
  /** Files, folders and globs. */
  files: string[];
  vars?: Record<string, string>;
  match?: "exact" | "shape";
  allowWrites?: boolean;
  cwd?: string;
}

export async function planDocs(_target: Target, _options: DocsOptions): Promise<Plan> {
  throw new InputError("Docs mode is not built yet.");
}
