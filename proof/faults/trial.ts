import type { Outcome } from "../../conformance/model/check.ts";
import { select } from "../../conformance/plan/select.ts";
import { performPlan } from "../../conformance/run/perform.ts";
import { parseTarget } from "../../conformance/send/target.ts";
import { planSuite } from "../../conformance/suite/plan.ts";
import type { Edit, Fault } from "../../examples/fault.ts";
import { startBrokenServer } from "./broken-server.ts";
import { isInExample } from "./gallery.ts";

type Run = (ids: string[], timeoutMs?: number) => Promise<Outcome[]>;

/** A mistake in the framework leaves at least one of these alone. */
const UNRELATED_CHECKS = ["hello-world/body-sent", "route-params/read-by-name"];
/** How long to wait for the faults whose symptom is a hang. */
const HANG_MS = 1000;
const TIMEOUT_MS = 20_000;

const exampleOf = (id: string): string => id.split("/")[0] ?? "";

/** Runs a fault's checks against it, and says what is amiss. `ids` are those of all checks. */
export function tryFault(fault: Fault, ids: readonly string[]): Promise<string[]> {
  const { edits, caughtBy, hangs } = fault;
  const examples = caughtBy.map(exampleOf);
  const siblings = ids.filter((id) => examples.includes(exampleOf(id)) && !caughtBy.includes(id));
  const others =
    isInExample(fault) && siblings.length > 0 ? siblings : [...UNRELATED_CHECKS, ...siblings];

  return withServer(edits, [...caughtBy, ...others], async (run) => {
    const outcomes = await run(caughtBy, hangs && HANG_MS);
    const misses = caughtBy.flatMap((id) => {
      const outcome = outcomes.find((other) => other.id === id);
      if (outcome?.status !== "failed") {
        return `${id} does not catch it: with the fault in place, the check ${outcome?.status === "passed" ? "passes" : "is skipped"}.`;
      }
      return !hangs && outcome.failure.message.includes("--timeout")
        ? `${id} only runs out of time. If a wait without end is the symptom, add "hangs: true".`
        : [];
    });
    if (misses.length > 0 || outcomes.some(hasOneWrongDetail)) return misses;

    for (const id of others) if ((await run([id]))[0]?.status === "passed") return [];
    return ["It breaks every check that was tried, which proves nothing. Make it smaller."];
  });
}

/** Gives `work` a way to run the checks `ids` against the TypeScript twin with `edits` in it. */
export async function withServer<T>(
  edits: readonly Edit[],
  ids: readonly string[],
  work: (run: Run) => Promise<T>,
): Promise<T> {
  const server = await startBrokenServer(edits, [...new Set(ids.map(exampleOf))]);
  try {
    const plan = await planSuite(parseTarget(server.url, { timeoutMs: TIMEOUT_MS }));
    return await work(async (only, timeoutMs = TIMEOUT_MS) => {
      const target = { ...plan.target, timeoutMs };
      const checks = select(plan.checks, { only });
      return (await performPlan({ ...plan, target, checks })).outcomes;
    });
  } finally {
    await server.close();
  }
}

/**
 * Whether just one thing differs. A 404 or a 500 does not count, since a wholly broken server gives
 * those too.
 */
function hasOneWrongDetail(outcome: Outcome): boolean {
  const [first, ...more] = outcome.status === "failed" ? outcome.failure.differences : [];
  return first !== undefined && more.length === 0 && !["404", "500"].includes(first.actual);
}
