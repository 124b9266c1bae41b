import { tally } from "../../conformance/report/phrases.ts";
import type { PageCheck } from "../../conformance/suite/manual/manual.ts";
import { InputError } from "../../conformance/text/input-error.ts";
import { didYouMean } from "../../conformance/text/suggest.ts";
import { drift } from "./drift.ts";
import type { Fingerprints } from "./fingerprint.ts";
import { measure } from "./measure.ts";
import { listResults, type Result, readResult, writeResult } from "./results.ts";
import { appliesTo, staleExamples } from "./stale.ts";
import { steady } from "./steady.ts";
import { loadTargets, type MatrixTarget } from "./targets.ts";

export interface MatrixOptions {
  /** The targets to run. With none, all of them. */
  names: readonly string[];
  /** Compare with the committed results, instead of replacing them. */
  check: boolean;
  /** With `check`: rewrite a stale result whose verdicts all held, for the site to show. */
  refresh: boolean;
  /** Lets Go fetch a framework that is not in its cache. */
  download: boolean;
  /** The folders that hold the targets and their results. */
  targets: string;
  results: string;
  /** The manual's checks, and what they and their examples are now. */
  checks: readonly PageCheck[];
  fingerprints: Fingerprints;
  say(line: string): void;
}

interface Entry {
  ok: boolean;
  lines: string[];
}

/** Whether every target did what was asked of it. A failed check is a result, not an error. */
export async function runMatrix(options: MatrixOptions): Promise<boolean> {
  const all = await loadTargets(options.targets);
  const known = all.map(({ name }) => name);
  for (const name of options.names.filter((name) => !known.includes(name))) {
    const advice = didYouMean(name, known) || ` There are: ${known.join(", ")}.`;
    throw new InputError(`There is no target "${name}".${advice}`);
  }

  let allOk = true;
  for (const target of all) {
    if (options.names.length > 0 && !options.names.includes(target.name)) continue;
    const { ok, lines } = await (options.check ? verify : record)(target, options).catch(
      toErrorEntry,
    );
    options.say(`${target.name}: ${lines.join("\n  ")}`);
    allOk &&= ok;
  }
  const strays = listResults(options.results).filter((name) => !known.includes(name));
  for (const name of strays) {
    options.say(`${name}: has a committed result, but there is no such target. Delete the result.`);
  }
  return allOk && strays.length === 0;
}

async function record(target: MatrixTarget, options: MatrixOptions): Promise<Entry> {
  const committed = readResult(options.results, target.name);
  const measured = await measure(target, options.download);
  if ("unavailable" in measured) {
    const gaps = gapsIn(committed, target, options);
    const left = gaps.length > 0 ? gaps : ["Its committed result is still current."];
    const lines = [`not measured. ${measured.unavailable}`, ...left];
    return { ok: options.names.length === 0, lines };
  }
  const fresh = stamped(measured.report, target, options);
  writeResult(options.results, target.name, steady(fresh, committed));
  return { ok: true, lines: [tally(fresh.summary), ...(committed ? drift(committed, fresh) : [])] };
}

/** A target that can be run is held to its verdicts, and any other to its fingerprints. */
async function verify(target: MatrixTarget, options: MatrixOptions): Promise<Entry> {
  const committed = readResult(options.results, target.name);
  const gaps = gapsIn(committed, target, options);
  const entry = (done: string, problems: string[]): Entry => {
    if (problems.length === 0) return { ok: true, lines: [done, "Its committed verdicts hold."] };
    const advice = `Run "npm run matrix -- --download ${target.name}", and commit the result.`;
    return { ok: false, lines: [done, ...problems, advice] };
  };
  if (!committed) return entry("not run.", gaps);

  const measured = await measure(target, options.download);
  if ("unavailable" in measured) {
    return options.download
      ? entry("not run.", [...gaps, measured.unavailable])
      : entry(`not run, so only its fingerprints were compared. ${measured.unavailable}`, gaps);
  }
  const fresh = stamped(measured.report, target, options);
  const changes = drift(committed, fresh);
  if (options.refresh && changes.length === 0 && gaps.length > 0) {
    writeResult(options.results, target.name, steady(fresh, committed));
  }
  return entry(`${tally(fresh.summary)}.`, changes);
}

function gapsIn(
  result: Result | undefined,
  { name }: MatrixTarget,
  { checks, fingerprints }: MatrixOptions,
): string[] {
  if (!result) return ["It has no result for any example."];
  const stale = staleExamples(name, result, checks, fingerprints);
  return stale.length > 0 ? [`Its verdicts are stale or missing for: ${stale.join(", ")}.`] : [];
}

function stamped(result: Result, { name }: MatrixTarget, options: MatrixOptions): Result {
  const own = options.checks.filter((check) => appliesTo(check, result));
  const checks = result.checks.map((outcome) => {
    const check = own.find(({ id }) => id === outcome.id);
    return check ? { ...outcome, fingerprint: options.fingerprints.of(check, name) } : outcome;
  });
  return { ...result, checks };
}

/** One target's trouble does not keep the others from running. */
function toErrorEntry(error: unknown): Entry {
  if (!(error instanceof InputError)) throw error;
  return { ok: false, lines: [`not measured. ${error.message}`] };
}
