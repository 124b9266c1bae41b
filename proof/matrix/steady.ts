import type { Failure } from "../../conformance/model/check.ts";
import type { RecordedAnswer } from "./answers.ts";
import type { Measured, Result } from "./results.ts";

/** Where a target listens when it is started by hand, so that a result's curl commands work. */
const USUAL_URL = "http://127.0.0.1:3000";

/** What differs between two runs that fail alike: run ids, durations and dates. */
const INCIDENTAL = /[\da-f]{16}|\d+(\.\d+)? ?(ns|µs|ms|s)\b|\d+ \w{3} \d{4} [\d:]{8}/g;

/**
 * The report as it is stored, so that an unchanged rerun makes no diff. Nothing is made up: a
 * failure or an answer that differs only in what varies from run to run keeps the values that were
 * measured before.
 */
export function steady(fresh: Result, committed?: Result): Result {
  const authority = new URL(fresh.target.url).host;
  const moved: Result = JSON.parse(
    JSON.stringify(fresh).replaceAll(authority, new URL(USUAL_URL).host),
  );
  const earlier = new Map(committed?.checks.map((check) => [check.id, check]));
  // A version of a Go module never changes, but not every proxy names its commit.
  const commit = committed?.target.version === fresh.target.version && committed?.target.commit;
  const target = { ...moved.target, ...(commit && !moved.target.commit && { commit }) };
  return {
    ...moved,
    target,
    checks: moved.checks.map((check) => settle(check, earlier.get(check.id))),
  };
}

function settle(now: Measured, before: Measured | undefined): Measured {
  const answers = now.answers?.map((answer, at) => {
    const earlier = before?.answers?.[at];
    return earlier && fixedParts(earlier) === fixedParts(answer) ? earlier : answer;
  });
  const failedAlike =
    now.status === "failed" &&
    before?.status === "failed" &&
    withoutIncidentals(now.failure) === withoutIncidentals(before.failure);
  return { ...now, ...(failedAlike && { failure: before.failure }), ...(answers && { answers }) };
}

function fixedParts(answer: RecordedAnswer): string {
  if ("error" in answer) return answer.error;
  const { status, headers, body, varies = [], wrong } = answer;
  const fixed = headers.filter((line) => !varies.some((name) => line.startsWith(`${name}: `)));
  return JSON.stringify([status, fixed, varies.includes("body") || body, varies, wrong]);
}

function withoutIncidentals(failure: Failure): string {
  const masked = (_key: string, value: unknown): unknown =>
    typeof value === "string" ? value.replace(INCIDENTAL, "#") : value;
  return JSON.stringify(failure, masked);
}
