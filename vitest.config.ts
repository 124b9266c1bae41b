import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{bench,conformance,reference-impl,scripts,site}/**/*.test.ts"],
    // Generous, so that a busy machine fails nothing. No test measures speed.
    testTimeout: 60_000,
    hookTimeout: 240_000,
    maxConcurrency: 3,
  },
});
