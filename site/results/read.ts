import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { PageCheck } from "../../conformance/suite/manual/manual.ts";
import { Fingerprints } from "../../proof/matrix/fingerprint.ts";
import { listResults, RESULTS, type Result, readResult } from "../../proof/matrix/results.ts";
import { oncePerBuild } from "../once-per-build.ts";
import { type CheckResult, type MatrixTarget, resultOf, targetsOf, VOX } from "./targets.ts";

/** Results are read for every check, so each file is parsed again only when it changes. */
const parsed = new Map<string, { changed: number; result: Result | undefined }>();

const fingerprints = oncePerBuild((root: string) => new Fingerprints(root));

/** The targets with a result in `proof/results/`, or in SITE_RESULTS_DIR if that is set. */
export function readTargets(root: string): MatrixTarget[] {
  const folder = resolve(root, process.env.SITE_RESULTS_DIR || RESULTS);
  const results = new Map<string, Result>();
  for (const name of listResults(folder)) {
    const file = join(folder, `${name}.json`);
    const changed = statSync(file).mtimeMs;
    if (parsed.get(file)?.changed !== changed) {
      parsed.set(file, { changed, result: readResult(folder, name) });
    }
    const result = parsed.get(file)?.result;
    if (result) results.set(name, result);
  }
  return targetsOf(results, fingerprints(root));
}

/** What Vox 0.6.0 was measured to do with a check. */
export function resultOnVox(root: string, check: PageCheck): CheckResult {
  const vox = readTargets(root).find(({ id }) => id === VOX);
  return vox ? resultOf(check, vox) : { status: "unmeasured" };
}
