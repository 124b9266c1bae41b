import { join } from "node:path";
import { describe, test } from "vitest";
import { hasGo } from "../../reference-impl/testing/go.ts";
import { usesLibraries } from "../go/libraries.ts";
import { expectGoTestsToPass } from "../go/testing/go-test.ts";
import { hasLibraries } from "../go/testing/libraries.ts";
import { hasVox } from "../go/testing/vox.ts";
import { readFolder } from "../workspace/workspace.ts";
import { hasMemcached } from "./testing/memcached.ts";

const ROOT = join(import.meta.dirname, "../..");
const CACHE = "site/snippets/recipes/cache";
/** Set GO_RACE=1 for the race detector. Its first run takes minutes, to compile everything again. */
const FLAGS = process.env.GO_RACE ? ["-race"] : [];
const withLibraries = await hasLibraries();

const filesIn = (folder, pattern) =>
  Object.fromEntries(
    Object.entries(readFolder(join(ROOT, folder))).filter(([name]) => pattern.test(name)),
  );

describe.skipIf(!(await hasVox()))("on Vox", () => {
  test.for([
    "examples/error-handling",
    "examples/static-files",
    ...["route-groups", "templates", "database", "jwt", "websocket"].map(
      (id) => `site/snippets/recipes/${id}`,
    ),
    CACHE,
  ])("the Go tests of %s pass", { timeout: 900_000 }, async (folder, { skip }) => {
    const files = filesIn(folder, /\.go$/);
    skip((usesLibraries(files) && !withLibraries) || (folder === CACHE && !hasMemcached));
    await expectGoTestsToPass(files, FLAGS);
  });
});

test.skipIf(!hasGo || !hasMemcached || (await hasVox()))(
  "without Vox, the Go tests of the memcached client pass",
  () => expectGoTestsToPass(filesIn(CACHE, /^memcached.*\.go$/), FLAGS),
);
