import { afterAll, vi } from "vitest";

// Vitest undoes stubs before a test, so those of a file's last test would reach the next file's
// imports and `beforeAll` in the same worker.
afterAll(() => {
  vi.restoreAllMocks().unstubAllEnvs().unstubAllGlobals().useRealTimers();
});
