import { describe, expect, test } from "vitest";
import { loadManual } from "../manual/load.ts";
import { performPlan } from "../run/perform.ts";
import { select } from "../run/select.ts";
import { parseTarget } from "../send/target.ts";
import { planSuite } from "../suite/plan.ts";
import { startBrokenServer } from "./broken-server.ts";
import { loadGallery } from "./gallery.ts";

const gallery = await loadGallery();
const faults = [...gallery.values()].flat();
const { checks } = loadManual();

async function verdicts(edits, ids, timeoutMs) {
  const examples = [...new Set(ids.map((id) => id.split("/")[0]))];
  const server = await startBrokenServer(edits, examples);
  try {
    const plan = await planSuite(parseTarget(server.url));
    const target = { ...plan.target, timeoutMs };
    const { outcomes } = await performPlan({
      ...plan,
      target,
      checks: select(plan.checks, { only: ids }),
    });
    return outcomes;
  } finally {
    await server.close();
  }
}

test("every check has a fault that it catches", () => {
  const caught = new Set(faults.flatMap((fault) => fault.caughtBy));
  const lacking = checks
    .filter(({ id }) => !caught.has(id))
    .map(
      ({ id, file, line }) =>
        `${file}:${line}: nothing shows that ${id} can fail. In conformance/faults/gallery/, add a ` +
        `fault that makes one realistic mistake in the reference, with caughtBy: ["${id}"].`,
    );
  expect(lacking).toEqual([]);
});

test("each fault has a name of its own", () => {
  const names = faults.map(({ name }) => name);
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});

test("the same server with no mistake in it fails nothing", async () => {
  const outcomes = await verdicts(
    [],
    checks.map(({ id }) => id),
    20_000,
  );
  expect(outcomes.filter(({ status }) => status === "failed")).toEqual([]);
  expect(outcomes.filter(({ status }) => status === "passed").length).toBeGreaterThan(0);
});

describe.each([...gallery])("faults in %s.ts", (_name, faults) => {
  test.concurrent.for(faults)("$name", async ({ edits, caughtBy }, { expect }) => {
    const outcomes = await verdicts(edits, caughtBy, 2000);
    expect(Object.fromEntries(outcomes.map(({ id, status }) => [id, status]))).toEqual(
      Object.fromEntries(caughtBy.map((id) => [id, "failed"])),
    );
  });
});
