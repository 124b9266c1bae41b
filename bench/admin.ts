import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { execa } from "execa";
import { resolveLibraries } from "../proof/go/libraries.ts";
import { isCached } from "../proof/go/module.ts";
import { isGoInstalled } from "../proof/go/toolchain.ts";
import { voxAt } from "../proof/go/vox.ts";
import { inWorkspace } from "../proof/workspace/workspace.ts";
import {
  installAdmin,
  type Language,
  type RunningAdmin,
  startAdmin,
} from "../site/admin/install.ts";
import { inRounds, median, ratios, spread, table } from "./figures.ts";

const [FEW, MANY] = [1_000, 100_000];
const ROUNDS = 15;

const LISTS = {
  "Newest first": "",
  "Sorted by title": "?sort=title",
  "Filtered by status": "?status=draft",
  "Filtered and sorted": "?status=draft&sort=title",
  "Filtered to five rows, and sorted": "?topic=news&sort=title",
  "Searched, with many matches": "?q=towel",
  "Searched, with no match": "?q=zebra",
  "Sorted by a reference": "?sort=author",
};

interface SignedIn extends RunningAdmin {
  get(path: string): Promise<Response>;
}

/** The download, on a new file of posts with 600 characters each. */
async function adminWith(rows: number, command: string[], folder: string): Promise<SignedIn> {
  const [[program = "", ...args], file] = [command, join(folder, `${rows}.db`)];
  const env = { ADMIN_DATABASE: file };
  const { stdout } = await execa(program, [...args, "add-admin", "ada"], { env });
  const db = new DatabaseSync(file);
  db.exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${rows})
    INSERT INTO posts (title, body, topic, status, author, created)
    SELECT (i * 7919 % 100003) || ' towels', hex(zeroblob(300)),
      iif(i <= 5, 'news', 'guide'), iif(i % 2, 'draft', 'published'),
      1, date('2026-01-01', (i % 365) || ' days') FROM n`);
  db.close();

  const server = await startAdmin(command, file);
  const password = stdout.split(" ").at(-1) ?? "";
  const signedIn = await fetch(`${server.url}/login`, {
    method: "POST",
    headers: { Cookie: "__Host-csrf=token" },
    body: new URLSearchParams({ _csrf: "token", name: "ada", password }),
    redirect: "manual",
  });
  const Cookie = signedIn.headers
    .getSetCookie()
    .map((line) => line.split(";")[0])
    .join("; ");
  const get = async (path: string): Promise<Response> => {
    const response = await fetch(`${server.url}/posts${path}`, {
      headers: { Cookie },
      redirect: "manual",
    });
    if (response.status !== 200) throw new Error(`/posts${path} answered ${response.status}.`);
    return response;
  };
  return { ...server, get };
}

async function timeList(admin: SignedIn, query: string): Promise<number> {
  const start = performance.now();
  await (await admin.get(query)).text();
  return performance.now() - start;
}

function peakMiB({ pid }: SignedIn): string {
  const [, kib] = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8")) ?? [];
  return (Number(kib) / 1024).toFixed(0);
}

async function timeExport(admin: SignedIn, rows: number): Promise<string[]> {
  const start = performance.now();
  const { body } = await admin.get("/export");
  const firstByte = performance.now() - start;
  let [bytes, lines] = [0, 0];
  for await (const chunk of body ?? []) {
    bytes += chunk.length;
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  }
  if (lines !== rows + 1) throw new Error(`The export of ${rows} rows has ${lines} lines.`);
  const figures = [bytes / 2 ** 20, firstByte, performance.now() - start];
  return [rows.toLocaleString("en"), ...figures.map((figure) => figure.toFixed(0)), peakMiB(admin)];
}

function measure(language: Language): Promise<{ lists: string[][]; exports: string[][] }> {
  return inWorkspace({}, async (folder) => {
    const command = await installAdmin(language, folder);
    await using few = await adminWith(FEW, command, folder);
    await using many = await adminWith(MANY, command, folder);
    const exports = [await timeExport(few, FEW), await timeExport(many, MANY)];
    const lists: string[][] = [];
    for (const [name, query] of Object.entries(LISTS)) {
      const contenders = { few: () => timeList(few, query), many: () => timeList(many, query) };
      await inRounds(2, contenders);
      const [small = [], large = []] = (await inRounds(ROUNDS, contenders)).values();
      const times = [small, large].map((values) => median(values).toFixed(1));
      lists.push([language, name, ...times, spread(ratios(large, small), 1)]);
    }
    return { lists, exports: exports.map((row) => [language, ...row]) };
  });
}

export async function benchAdmin(): Promise<string[]> {
  const hasGo = isGoInstalled() && (await isCached(voxAt())) && (await resolveLibraries());
  const results = [await measure("TypeScript"), ...(hasGo ? [await measure("Go")] : [])];
  return [
    "### The admin's list, with 1,000 rows and with 100,000",
    table(
      ["Language", "List", "1,000 rows, ms", "100,000 rows, ms", "Ratio"],
      results.flatMap(({ lists }) => lists),
    ),
    "### The admin's export, once each",
    table(
      ["Language", "Rows", "File, MiB", "First byte, ms", "Whole, ms", "Peak MiB"],
      results.flatMap(({ exports }) => exports),
    ),
    ...(hasGo ? [] : ["Go was left out: it needs Vox and the SQLite driver in Go's module cache."]),
  ];
}

// Alone, it needs none of the packages that `npm run bench` installs first.
if (process.argv[1] === import.meta.filename) console.log((await benchAdmin()).join("\n\n"));
