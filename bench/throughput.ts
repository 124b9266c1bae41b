import { execFileSync } from "node:child_process";
import { inRounds, ratios, spread, table } from "./figures.ts";
import { NODE, withServer } from "./workshop.ts";

const SERVERS = ["node:http", "reference", "reference, 1,000 routes", "Fastify", "Koa", "Hono"];
const ROUNDS = 9;

function wrk(url: string, seconds: number): number {
  const output = execFileSync("taskset", ["-c", "1", "wrk", "-t1", "-c50", `-d${seconds}s`, url], {
    encoding: "utf8",
  });
  if (/Non-2xx|Socket errors/.test(output)) throw new Error(`wrk saw errors:\n${output}`);
  return Number(/Requests\/sec:\s+([\d.]+)/.exec(output)?.[1]);
}

/** Thousands of requests a second, from a fresh process that has given the right answer. */
function rate(server: string): Promise<number> {
  return withServer(["taskset", "-c", "0", NODE, "servers.js", server], async (origin) => {
    const url = `${origin}/hello/Ada`;
    const response = await fetch(url);
    if ((await response.text()) !== "Hello, Ada!" || !response.headers.has("X-Response-Time")) {
      throw new Error(`${server} gave the wrong answer.`);
    }
    wrk(url, 2);
    return wrk(url, 3) / 1000;
  });
}

export async function benchThroughput(): Promise<string[]> {
  const samples = await inRounds(
    ROUNDS,
    Object.fromEntries(SERVERS.map((name) => [name, () => rate(name)])),
  );
  const against = (rates: number[], other: string): string => {
    const others = samples.get(other) ?? [];
    return rates === others ? "1" : spread(ratios(rates, others), 2);
  };
  return [
    "### Throughput",
    table(
      ["", "Thousand requests/s", "Against `node:http`", "Against the reference"],
      [...samples].map(([name, rates]) => [
        name,
        spread(rates, 1),
        against(rates, "node:http"),
        against(rates, "reference"),
      ]),
    ),
  ];
}
