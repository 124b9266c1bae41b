// `npm run lighthouse`: the Middleware page on a phone, from `astro preview`, against its budget.
import { preview } from "astro";
import { launch } from "chrome-launcher";
import lighthouse from "lighthouse";
import project from "../../package.json" with { type: "json" };
import { readAddress } from "../address.ts";
import { findChromium } from "./chromium.ts";

const LEAST_SCORES = { performance: 98, accessibility: 100, "best-practices": 100, seo: 100 };
const MOST_KIB = 100;
/** Performance varies from run to run, so the median run counts. */
const RUNS = 3;

const chromePath = findChromium();
if (!chromePath) {
  console.error("Lighthouse needs Chromium. Put it on the PATH, or set CHROMIUM_PATH.");
  process.exit(2);
}

const server = await preview({ logLevel: "error", server: { host: "127.0.0.1" } });
const chrome = await launch({ chromePath, chromeFlags: ["--headless", "--no-sandbox"] });
const url = `http://127.0.0.1:${server.port}${readAddress(process.env, project).base}middleware/`;
const results = [];
try {
  while (results.length < RUNS) {
    const onlyCategories = Object.keys(LEAST_SCORES);
    const { lhr } = await lighthouse(url, { port: chrome.port, onlyCategories });
    if (lhr.runtimeError) throw new Error(`${url}: ${lhr.runtimeError.message}`);
    results.push(lhr);
  }
} finally {
  chrome.kill();
  await server.stop();
}

const scoreOf = (result, name) => Math.round(result.categories[name].score * 100);
results.sort((a, b) => scoreOf(a, "performance") - scoreOf(b, "performance"));
const median = results[Math.floor(RUNS / 2)];

function report(name, figure, met) {
  console.log(`${met ? "ok  " : "MISS"}  ${name.padEnd(15)} ${figure}`);
  if (!met) process.exitCode = 1;
}

for (const [name, least] of Object.entries(LEAST_SCORES)) {
  const score = scoreOf(median, name);
  const all = results.map((result) => scoreOf(result, name)).join(", ");
  report(name, `${score} (at least ${least}; runs: ${all})`, score >= least);
  if (score >= least) continue;
  for (const { id, weight } of median.categories[name].auditRefs) {
    const { score, title, displayValue = "", details } = median.audits[id];
    if (weight === 0 || score === null || score === 1) continue;
    console.log(`        ${title} ${displayValue}`);
    for (const { node } of details?.items ?? []) if (node) console.log(`          ${node.snippet}`);
  }
}
const kib =
  Math.max(...results.map(({ audits }) => audits["total-byte-weight"].numericValue)) / 1024;
report("transferred", `${kib.toFixed(1)} KiB (at most ${MOST_KIB})`, kib <= MOST_KIB);
