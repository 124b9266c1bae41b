import type { PageCheck } from "../../conformance/suite/manual/manual.ts";
import { readPages } from "../../conformance/suite/manual/pages.ts";

/** The first check of each example that every host must have, in alphabetical order. */
export function coreExamples(root: string): PageCheck[] {
  const core = readPages(root).checks.filter(({ group }) => group === "core");
  return core
    .filter((check) => check === core.find(({ example }) => example === check.example))
    .sort((a, b) => a.example.localeCompare(b.example));
}
