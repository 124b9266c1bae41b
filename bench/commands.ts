import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execaSync } from "execa";
import { inRounds, median, ratios, spread, table } from "./figures.ts";
import { USER, WORK } from "./workshop.ts";

// Times whole commands that do the same work.

interface Cost {
  seconds: number;
  mebibytes: number;
  requests?: number | undefined;
}

export const NO_HURL = "Hurl was not measured: install it with `cargo install hurl`.";
export const EXCHANGES = 200;
const FORMATS = {
  md: (id: number) =>
    `Towel ${id}:\n\n\`\`\`http\nGET /towels/${id} HTTP/1.1\n\nHTTP/1.1 200 OK\nContent-Type: application/json\n\n{"id": ${id}, "color": "blue"}\n\`\`\`\n`,
  http: (id: number, url: string) =>
    `###\nGET ${url}/towels/${id}\n\n?? status == 200\n?? header content-type includes application/json\n?? body id == ${id}\n?? body color == blue\n`,
  hurl: (id: number, url: string) =>
    `GET ${url}/towels/${id}\nHTTP 200\nContent-Type: application/json\n[Asserts]\njsonpath "$.id" == ${id}\njsonpath "$.color" == "blue"\n`,
};

/** The whole process, from start to exit. A run that fails is no measurement. */
function cost(...command: string[]): Cost {
  const peak = join(WORK, "peak");
  const { durationMs } = execaSync("time", ["-f", "%M", "-o", peak, ...command], { cwd: USER });
  return { seconds: durationMs / 1000, mebibytes: Number(readFileSync(peak, "utf8")) / 1024 };
}

/** Writes a file of exchanges with the towels from `first` on, and gives its name. */
export function exchanges(
  format: keyof typeof FORMATS,
  total: number,
  url: string,
  first = 1,
): string {
  const file = `towels-${first}-${total}.${format}`;
  writeFileSync(
    join(USER, file),
    Array.from({ length: total }, (_, at) => FORMATS[format](first + at, url)).join("\n"),
  );
  return file;
}

/**
 * Every row's time is also given as a multiple of the first row's. `countRequests` says how many
 * requests the server got since its last call.
 */
export async function compare(
  rounds: number,
  commands: Record<string, string[]>,
  countRequests?: () => Promise<number>,
): Promise<string> {
  const measure = async (command: string[]): Promise<Cost> => ({
    ...cost(...command),
    requests: await countRequests?.(),
  });
  const contenders = Object.entries(commands).map(
    ([name, command]) => [name, () => measure(command)] as const,
  );
  for (const [, warmUp] of contenders) await warmUp();
  const samples = [...(await inRounds(rounds, Object.fromEntries(contenders)))];
  const seconds = (costs: Cost[] = []): number[] => costs.map((each) => each.seconds);
  return table(
    [
      "What",
      "Seconds",
      "Peak MiB",
      ...(countRequests ? ["Requests"] : []),
      "Time against the first row",
    ],
    samples.map(([name, costs], row) => [
      name,
      spread(seconds(costs), 3),
      spread(
        costs.map(({ mebibytes }) => mebibytes),
        0,
      ),
      ...(countRequests ? [String(median(costs.map(({ requests = 0 }) => requests)))] : []),
      row === 0 ? "1" : spread(ratios(seconds(costs), seconds(samples[0]?.[1])), 2),
    ]),
  );
}
