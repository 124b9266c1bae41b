import { execa } from "execa";
import { expect, test } from "vitest";

test("a dropped error of the app's own still ends the process, as Node would have it", async () => {
  const program = `
    import { guardPromise } from ${JSON.stringify(new URL("./guard-promise.ts", import.meta.url))};
    (async () => await guardPromise(Promise.reject(new Error("guarded"))))();
    setImmediate(() => Promise.reject(new Error(["the", "app's"].join(" "))));`;
  const { exitCode, stderr } = await execa(process.execPath, ["--eval", program], {
    reject: false,
  });
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining("Error: the app's")]);
});
