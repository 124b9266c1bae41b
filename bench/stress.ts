import { table } from "./figures.ts";
import { Child } from "./stress/child.ts";
import type { LimiterSample } from "./stress/limiter.ts";
import { runLoad, SAMPLES } from "./stress/load.ts";
import { problemsIn } from "./stress/problems.ts";

const REQUESTS = 1_000_000;
const KEYS = 1_000_000;
/** When to stop sending, however few have been sent. */
const MOST_SECONDS = 900;

/** Rejects if the TypeScript twin crashes, answers wrongly or grows. */
export async function benchStress(): Promise<string[]> {
  const load = await runLoad(REQUESTS, MOST_SECONDS);
  const limiter = await floodLimiter();
  const { requests, seconds, byKind, samples, closing } = load;
  const row = (...values: number[]): string[] =>
    values.map((value) => value.toLocaleString("en-GB"));
  const sections = [
    "### Under stress",
    `${requests.toLocaleString("en-GB")} requests in ${seconds.toFixed(0)} s.`,
    table(
      ["Kind", "Requests"],
      Object.entries(byKind).map(([kind, total]) => [kind, ...row(total)]),
    ),
    table(
      ["After requests", "Heap MiB", "Resident MiB"],
      samples.map((each) => row(each.requests, each.heapMiB, each.rssMiB)),
    ),
    `Closing answered ${closing.answered} of ${closing.inFlight} requests in flight.`,
    "### The rate limiter",
    table(
      ["Keys seen", "Keys held", "Heap MiB"],
      limiter.map((each) => row(each.keys, each.keysHeld, each.heapMiB)),
    ),
  ];
  const problems = problemsIn(REQUESTS, load, limiter);
  if (problems.length > 0) throw new Error([...problems, ...sections].join("\n\n"));
  return sections;
}

async function floodLimiter(): Promise<LimiterSample[]> {
  const child = new Child(new URL("./stress/limiter.ts", import.meta.url), [`${KEYS / SAMPLES}`]);
  const samples: LimiterSample[] = [];
  try {
    while (samples.length < SAMPLES) samples.push(await child.ask("sample"));
  } finally {
    child.end();
  }
  return samples;
}
