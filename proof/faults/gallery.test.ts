import { afterAll, describe, expect, test } from "vitest";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { endIdleProcesses } from "./broken-server.ts";
import { loadGallery } from "./gallery.ts";
import { tryFault, withServer } from "./trial.ts";

const gallery = await loadGallery();
const faults = [...gallery.values()].flat();
const { checks } = loadManual();
const ids = [...new Set(checks.map(({ id }) => id))];

afterAll(endIdleProcesses);

test("every check has a fault that it catches", () => {
  const caught = new Set(faults.flatMap((fault) => fault.caughtBy));
  const lacking = checks
    .filter(({ id }) => !caught.has(id))
    .map(
      ({ id, example, file, line }) =>
        `${file}:${line}: nothing shows that ${id} can fail. In examples/${example}/faults.ts, add a ` +
        `fault that makes one realistic mistake in the TypeScript twin, with caughtBy: ["${id}"].`,
    );
  expect(lacking).toEqual([]);
});

test("each fault has a name of its own", () => {
  const names = faults.map(({ name }) => name);
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});

test("the same server with no mistake in it fails nothing", () =>
  withServer([], ids, async (run) => {
    const outcomes = await run(ids);
    expect(outcomes.filter(({ status }) => status === "failed")).toEqual([]);
    expect(outcomes.filter(({ status }) => status === "passed").length).toBeGreaterThan(0);
  }));

describe("a fault proves nothing", () => {
  const start = "export const app = new Application();";
  const withCode = (code) => ({
    caughtBy: ["terminate-early/wrong-token-refused"],
    edits: [{ file: "examples/terminate-early/app.ts", find: start, replace: start + code }],
  });

  test("if its check still passes", async () => {
    expect(await tryFault(withCode(""), ids)).toEqual([expect.stringMatching(/check passes/)]);
  });

  test("if it breaks everything", async () => {
    const broken = withCode("app.use(() => { throw new Error(); });");
    expect(await tryFault(broken, ids)).toEqual([expect.stringMatching(/breaks every check/)]);
  });

  test("through what the fault before it left behind", async () => {
    await tryFault(withCode("setInterval(() => globalThis.armed && process.exit(), 1);"), ids);
    const next = withCode(
      "globalThis.armed = true; await new Promise((resolve) => setTimeout(resolve, 20));",
    );
    expect(await tryFault(next, ids)).toEqual([expect.stringMatching(/check passes/)]);
  });
});

describe.concurrent.each([...gallery])("faults in %s", (_name, faults) => {
  test.for(faults)("$name", async (fault, { expect }) => {
    expect(await tryFault(fault, ids)).toEqual([]);
  });
});
