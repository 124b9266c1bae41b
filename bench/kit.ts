import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inRounds, ratios, spread, table } from "./figures.ts";
import { CLI, isInstalled, NODE, USER, WORK, withServer } from "./workshop.ts";

interface Cost {
  seconds: number;
  mebibytes: number;
}

const EXCHANGES = 200;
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
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync("time", ["-f", "%M", "-o", peak, ...command], {
    cwd: USER,
    encoding: "utf8",
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0)
    throw new Error(
      `${command.join(" ")} exited with ${status}:\n${(stdout + stderr).slice(-2000)}`,
    );
  return { seconds, mebibytes: Number(readFileSync(peak, "utf8")) / 1024 };
}

function exchanges(format: keyof typeof FORMATS, total: number, url: string): string {
  const file = `towels-${total}.${format}`;
  writeFileSync(
    join(USER, file),
    Array.from({ length: total }, (_, at) => FORMATS[format](at + 1, url)).join("\n"),
  );
  return file;
}

/** Every row's time is also given as a multiple of the first row's. */
async function compare(rounds: number, commands: Record<string, string[]>): Promise<string> {
  const contenders = Object.entries(commands).map(
    ([name, command]) => [name, () => cost(...command)] as const,
  );
  for (const [, warmUp] of contenders) warmUp();
  const samples = [...(await inRounds(rounds, Object.fromEntries(contenders)))];
  const seconds = (costs: Cost[] = []): number[] => costs.map((each) => each.seconds);
  return table(
    ["", "Seconds", "Peak MiB", "Time, as a multiple of the first row"],
    samples.map(([name, costs], row) => [
      name,
      spread(seconds(costs), 3),
      spread(
        costs.map(({ mebibytes }) => mebibytes),
        0,
      ),
      row === 0 ? "1" : spread(ratios(seconds(costs), seconds(samples[0]?.[1])), 2),
    ]),
  );
}

function installedMebibytes(): number {
  const entries = readdirSync(join(USER, "node_modules"), { recursive: true, withFileTypes: true });
  const sizes = entries
    .filter((entry) => entry.isFile())
    .map((entry) => statSync(join(entry.parentPath, entry.name)).size);
  return sizes.reduce((sum, size) => sum + size, 0) / 2 ** 20;
}

export function benchKit(): Promise<string[]> {
  return withServer([NODE, "servers.js", "towels"], async (url) => {
    const docs = (total: number): string[] => [NODE, CLI, "docs", url, exchanges("md", total, url)];
    const hasHurl = isInstalled("hurl");
    const httpyac = join(WORK, "node_modules/httpyac/bin/httpyac.js");
    return [
      `### ${EXCHANGES} exchanges`,
      await compare(15, {
        "`conformance docs`": docs(EXCHANGES),
        "A bare undici script": [NODE, "bare-undici.js", url, String(EXCHANGES)],
        httpyac: [
          NODE,
          httpyac,
          "send",
          exchanges("http", EXCHANGES, url),
          "--all",
          "--output",
          "none",
        ],
        ...(hasHurl && { Hurl: ["hurl", "--test", exchanges("hurl", EXCHANGES, url)] }),
      }),
      ...(hasHurl ? [] : ["Hurl was not measured: install it with `cargo install hurl`."]),
      "### Start-up, and the whole suite",
      await compare(15, {
        "`node -e 0`": [NODE, "-e", "0"],
        "`conformance --help`": [NODE, CLI, "--help"],
        "`conformance`": [NODE, CLI],
        "`npx conformance`": [
          "env",
          `PATH=${dirname(NODE)}:${process.env.PATH}`,
          "npx",
          "--no",
          "--",
          "conformance",
        ],
      }),
      "### Growth",
      await compare(5, { "2,000 exchanges": docs(2000), "20,000 exchanges": docs(20_000) }),
      `Installed with its dependencies, the package takes ${installedMebibytes().toFixed(1)} MiB.`,
    ];
  });
}
