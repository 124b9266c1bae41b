import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { printableLines } from "../../conformance/report/visible.ts";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { InputError } from "../../conformance/text/input-error.ts";
import { Fingerprints } from "./fingerprint.ts";
import { runMatrix } from "./matrix.ts";
import { RESULTS } from "./results.ts";
import { TARGETS } from "./targets.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const USAGE = "Usage: npm run matrix -- [--check [--refresh]] [--download] [targets…]";

try {
  const { values, positionals } = parseArgs({ strict: false });
  const { check, refresh, download, ...unknown } = values;
  if (
    Object.keys(unknown).length > 0 ||
    [check, refresh, download].some((flag) => typeof flag === "string")
  )
    throw new InputError(USAGE);
  const ok = await runMatrix({
    names: positionals,
    check: check === true,
    refresh: refresh === true,
    download: download === true,
    targets: TARGETS,
    results: join(ROOT, RESULTS),
    checks: loadManual().checks,
    fingerprints: new Fingerprints(ROOT),
    say: (line) => console.log(printableLines(line)),
  });
  process.exitCode = ok ? 0 : 1;
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(printableLines(error.message));
  process.exitCode = 2;
}
