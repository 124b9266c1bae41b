import { defineConfig } from "vitest/config";

// Apart from `npm test`, since these need `npm run build` first, and install from the registry.
export default defineConfig({
  test: {
    include: [".ci/install/*.test.ts"],
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxConcurrency: 3,
  },
});
