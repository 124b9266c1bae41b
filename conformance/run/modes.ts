import {
  ALL_OPTIONS,
  type DocsOptions,
  type ProbeOptions,
  type RunOptions,
  type SuiteOptions,
  takes,
} from "../options/options.ts";
import { loadSettings, SETTINGS_FILE, type Settings } from "../options/settings.ts";
import { validateOptions } from "../options/validate.ts";
import type { Plan } from "../plan/plan.ts";
import type { Report } from "../report/report.ts";
import type { Target } from "../send/target.ts";
import { InputError } from "../text/input-error.ts";
import { runAgainst } from "./session.ts";

// Each mode loads its own code when it runs, so that none pays for the others.

export const MODES = { auto, suite, probe, docs };

export type ModeName = keyof typeof MODES;

/** Runs the manual's checks against a server that hosts the examples, or else the TypeScript twin. */
export function runSuite(options: RunOptions & SuiteOptions = {}): Promise<Report> {
  return runMode("suite", options);
}

/** Tests framing, timing and guards on an unmodified server. */
export function runProbe(options: RunOptions & ProbeOptions): Promise<Report> {
  return runMode("probe", options);
}

/** Runs the exchanges in Markdown files. */
export function runDocs(options: RunOptions & DocsOptions): Promise<Report> {
  return runMode("docs", options);
}

/** The suite if the server hosts the examples, and otherwise the probe. */
export function run(options: RunOptions & SuiteOptions & ProbeOptions = {}): Promise<Report> {
  return runMode("auto", options);
}

async function runMode(mode: ModeName, options: RunOptions): Promise<Report> {
  const given = validateOptions(options, mode === "auto" ? "probe" : mode);
  const settings = await loadSettings(mode, given);
  return MODES[mode]({ ...settings, onProgress: options.onProgress });
}

async function suite({ users, ...settings }: Settings): Promise<Report> {
  const { planSuite } = await import("../suite/plan.ts");
  const makePlan = (target: Target): Promise<Plan> => planSuite(target, settings);
  if (settings.url !== undefined) return runAgainst(settings.url, settings, makePlan);
  if (settings.start !== undefined) {
    throw new InputError(
      '--start needs the URL at which the server will answer, as in: conformance :3000 --start "npm start"',
    );
  }
  const { hostExamples } = await import("../suite/reference/host.ts");
  const twin = await hostExamples("localhost:0");
  try {
    return await runAgainst(twin.url, settings, makePlan);
  } finally {
    await twin.close(0);
  }
}

async function probe(settings: Settings): Promise<Report> {
  const url = requireUrl(settings, "conformance probe :3000");
  const { planProbe } = await import("../probe/plan.ts");
  return runAgainst(url, settings, (target) => planProbe(target, settings));
}

async function docs(settings: Settings): Promise<Report> {
  const example = "conformance docs :3000 README.md";
  const url = requireUrl(settings, example);
  if (settings.files === undefined) {
    throw new InputError(
      `Name the files to run, as in "${example}", or under docs.files in ${SETTINGS_FILE}.`,
    );
  }
  const { planDocs } = await import("../docs/plan.ts");
  // A page is run as the first user, so the others need not sign in.
  const users = Object.fromEntries(Object.entries(settings.users ?? {}).slice(0, 1));
  return runAgainst(url, { ...settings, users }, (target) => planDocs(target, settings));
}

async function auto(settings: Settings): Promise<Report> {
  const { url, profile } = settings;
  const probing = ALL_OPTIONS.some(
    (option) => takes("probe", option) && !takes("suite", option) && isGiven(settings[option.name]),
  );
  if (probing && profile)
    throw new InputError("--profile is for the suite, and cannot go with the probe's flags.");
  if (probing) return probe(settings);
  if (url === undefined || profile) return suite(settings);

  return runAgainst(url, settings, async (target) => {
    const { discoverHost } = await import("../suite/host.ts");
    const found = await discoverHost(target);
    if ("host" in found) return (await import("../suite/plan.ts")).planForHost(target, found.host);
    const plan = await (await import("../probe/plan.ts")).planProbe(target, settings);
    const why =
      "This server does not host the manual's examples, so this was the probe, not the suite.";
    return { ...plan, notes: [why, ...(plan.notes ?? [])] };
  });
}

function isGiven(value: Settings[keyof Settings]): boolean {
  if (typeof value === "object") return Object.keys(value).length > 0;
  return value !== undefined && value !== false;
}

function requireUrl({ url }: Settings, example: string): string {
  if (url !== undefined) return url;
  throw new InputError(
    `This run needs the server's URL, as in "${example}", or under url in ${SETTINGS_FILE}.`,
  );
}
