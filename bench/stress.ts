import { parseArgs } from "node:util";
import { Child } from "./stress/child.ts";
import type { LimiterSample } from "./stress/limiter.ts";
import { type LoadFigures, runLoad, SAMPLES } from "./stress/load.ts";
import { heapGrowthMiB, problemsIn } from "./stress/problems.ts";

export interface StressOptions {
  /** Default: 1,000,000. */
  requests?: number;
  /** When to stop sending, however few have been sent. Default: 600. */
  seconds?: number;
}

export interface StressFigures {
  load: LoadFigures;
  heapGrowthMiB: number;
  /** One after each tenth of a million distinct keys. */
  limiter: LimiterSample[];
  /** Empty if the reference kept every promise. */
  problems: string[];
}

const KEYS = 1_000_000;
const USAGE = "Usage: node bench/stress.ts [--requests N] [--seconds N]";

/** Rejects if the reference crashes. */
export async function stress({
  requests = 1_000_000,
  seconds = 600,
}: StressOptions = {}): Promise<StressFigures> {
  const load = await runLoad(requests, seconds);
  const limiter = await floodLimiter();
  const problems = problemsIn(requests, load, limiter);
  return { load, heapGrowthMiB: heapGrowthMiB(load.samples), limiter, problems };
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

function readOptions(): StressOptions {
  const { values } = parseArgs({
    options: { requests: { type: "string" }, seconds: { type: "string" } },
  });
  const numbers = Object.entries(values).map(([name, text]) => {
    if (/^[1-9]\d*$/.test(text)) return [name, Number(text)];
    throw new Error(`--${name} is a whole number from 1 up, not "${text}". ${USAGE}`);
  });
  return Object.fromEntries(numbers);
}

function print({ load, heapGrowthMiB, limiter, problems }: StressFigures): void {
  const { requests, seconds, byKind, samples, closing } = load;
  console.log(`${requests} requests in ${seconds.toFixed(1)} s`);
  console.table(byKind);
  console.table(samples, ["requests", "heapMiB", "rssMiB"]);
  console.log(`Heap growth since the lowest sample: ${heapGrowthMiB} MiB`);
  console.log(`Closing answered ${closing.answered} of ${closing.inFlight} requests in flight`);
  console.log("\nThe rate limiter");
  console.table(limiter, ["keys", "keysHeld", "heapMiB", "rssMiB"]);
  console.log(problems.join("\n") || "No crash, no wrong answer and flat memory.");
}

if (process.argv[1] === import.meta.filename) {
  try {
    const figures = await stress(readOptions());
    print(figures);
    process.exitCode = figures.problems.length > 0 ? 1 : 0;
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
  }
}
