import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** The longest file starts the site's build, and the rest of the site's tests need not wait for it. */
class SiteLast extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => {
      if (moduleId.endsWith("/site/every-page.test.ts")) return 0;
      return moduleId.startsWith(`${this.ctx.config.root}/site/`) ? 2 : 1;
    };
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ["{bench,conformance,examples,proof,reference-impl,scripts,site}/**/*.test.ts"],
    globalSetup: ["scripts/testing/announce-skips.ts", "site/testing/setup.ts"],
    setupFiles: ["scripts/testing/undo-stubs.ts"],
    sequence: { sequencer: SiteLast },
    // Generous, so that a busy machine fails nothing. No test measures speed.
    testTimeout: 180_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 45_000 } },
    maxConcurrency: 3,
    // Many tests wait on a timer, a process or a browser.
    maxWorkers: "150%",
    // A worker loads each module once for all its files, so a test must undo what it changes.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    execArgv: ["--disable-warning=ExperimentalWarning"],
    // Without this, every process that a test starts would strip the same types again.
    env: { NODE_COMPILE_CACHE: join(import.meta.dirname, ".astro/compile-cache") },
  },
});
