import fc from "fast-check";
import { expect, test } from "vitest";
import { probe } from "../../conformance/probe/testing/probe.ts";
import { build, readPlans, writePlans } from "./testing/generated-app.ts";

// To look further: APPS=3000 SEED=2 npm test -- generated
const APPS = Number(process.env.APPS ?? 200);
const seed = Number(process.env.SEED ?? 1);
const AT_ONCE = 20;

/** An app's truth is known from its plan, so its exit status is too: 0 if it is sound, and else 1. */
async function wrongVerdict(plan) {
  const { app, options } = build(plan);
  const { exitStatus, checks } = await probe(app, { ...options, only: ["guard"] });
  if (exitStatus === (plan.mistake === "none" ? 0 : 1)) return [];
  const said = checks.flatMap(({ id, failure, reason }) =>
    failure || reason ? `${id}: ${failure?.message ?? reason}` : [],
  );
  return [`Exit ${exitStatus} for ${JSON.stringify(plan)}\n${said.join("\n")}`];
}

test.each([
  ["read", readPlans, APPS],
  ["write", writePlans, APPS / 2],
])("no generated app with a guarded %s gets a wrong verdict", async (_kind, plans, numRuns) => {
  const left = fc.sample(fc.noBias(plans), { seed, numRuns }).values();
  const wrong = [];
  const work = async () => {
    for (const plan of left) wrong.push(...(await wrongVerdict(plan)));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  expect(wrong.join("\n\n")).toBe("");
});
