import type { Marker, Outcome } from "../model/check.ts";
import { differs, isOtherFramework } from "./conventions.ts";
import type { Report, Summary } from "./report.ts";
import { printable, printableLines } from "./visible.ts";

// The words that every reporter shares.

export type Failed = Extract<Outcome, { status: "failed" }>;

const MODES = { suite: "Suite against", probe: "Probe of", docs: "Docs against" };

const KINDS = [
  [true, "HTTP and safety rules (portable)"],
  [false, "Conventions of Vox"],
] as const;

/** The heading over another framework's differences from Vox, and what they mean. */
export const DIFFERENCES = "Differences from Vox";
export const NOT_A_FAULT = "A different convention is not a fault.";

/** The heading over a report's line for each subject. */
export const SUBJECTS = { suite: "By example", probe: "By route and topic", docs: "By file" };

export function title({ mode, target: { url, name, version, profile } }: Report): string {
  const server = name ? `${`${name} ${version ?? ""}`.trim()} at ${url}` : url;
  return printable(`${MODES[mode]} ${server}${profile ? ` (profile ${profile})` : ""}`);
}

export function tally({ passed, failed, skipped }: Summary): string {
  return `${passed} passed, ${failed} failed, ${skipped} skipped`;
}

/** As `tally`, with another framework's differences from Vox counted apart. */
export function totalsOf({ summary, checks, target }: Report): string {
  const differing = checks.filter((outcome) => differs(outcome, target.name)).length;
  if (differing === 0) return tally(summary);
  const { passed, failed, skipped } = summary;
  return `${passed} passed, ${failed - differing} failed, ${differing} differed, ${skipped} skipped`;
}

/** As `tally`, less the zeros. With a `host`, differences from Vox are counted apart. */
export function counts(outcomes: readonly Outcome[], host?: string): string {
  const totals = { passed: 0, failed: 0, differed: 0, skipped: 0 };
  for (const outcome of outcomes) totals[differs(outcome, host) ? "differed" : outcome.status]++;
  return Object.entries(totals)
    .flatMap(([status, total]) => (total > 0 ? `${total} ${status}` : []))
    .join(", ");
}

/** The lines under the title. For another framework, they count the two kinds of check apart. */
export function leadOf({ lead, checks, target }: Report): string[] {
  const kinds = isOtherFramework(target.name) ? KINDS : [];
  const totals = kinds.flatMap(([portable, label]) => {
    const own = checks.filter((outcome) => outcome.portable === portable);
    return own.length > 0 ? `${label}: ${counts(own, target.name)}.` : [];
  });
  return [...(lead ? printableLines(lead).split("\n") : []), ...totals];
}

/** The line of the exchange that failed, or else of the check. */
export function lineOf(outcome: Outcome): number | undefined {
  return (outcome.status === "failed" && outcome.failure.line) || outcome.line;
}

export function place(outcome: Outcome): string | undefined {
  return outcome.file === undefined ? undefined : printable(`${outcome.file}:${lineOf(outcome)}`);
}

function markerOf(outcome: Outcome): Marker | undefined {
  if (outcome.status === "passed") return undefined;
  return outcome.status === "failed" ? outcome.failure.marker : outcome.marker;
}

/** Each marker that would settle any of these checks, once. A single check's has its line. */
export function markersOf(outcomes: readonly Outcome[]): string[] {
  const markers = outcomes.flatMap((outcome) => markerOf(outcome) ?? []);
  const where = outcomes.length === 1 ? `above line ${markers[0]?.line}` : "above the request";
  return [...new Set(markers.map(({ text }) => `${printable(text)}  ${where}`))];
}

/** What there is to say about a check beyond its status. */
export function remark(outcome: Outcome): string | undefined {
  if (outcome.status === "skipped") return printable(outcome.reason);
  if (outcome.baseline === "stale") return "It passes now, but the baseline still lists it.";
  if (outcome.baseline === "known") return "The baseline lists this failure.";
  return outcome.status === "passed" && outcome.note ? printable(outcome.note) : undefined;
}
