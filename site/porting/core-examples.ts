import type { PageCheck } from "../../conformance/suite/manual/manual.ts";
import { readPages } from "../../conformance/suite/manual/pages.ts";

/** The checks of each example that every host must have, by its id, in the order of the pages. */
export function coreExamples(root: string): Map<string, PageCheck[]> {
  const checks = readPages(root).checks.filter(
    ({ group, profile }) => group === "core" && profile !== "onion",
  );
  return Map.groupBy(checks, ({ example }) => example);
}
