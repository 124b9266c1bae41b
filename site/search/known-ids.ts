import { RULES } from "../../conformance/probe/rules/index.ts";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { oncePerBuild } from "../once-per-build.ts";
import type { KnownIds } from "./index-hints.ts";

export const knownIds: (root: string) => KnownIds = oncePerBuild((root) => ({
  checks: new Set(loadManual(root).checks.map(({ id }) => id)),
  rules: new Set(RULES.map(({ id }) => id)),
}));
