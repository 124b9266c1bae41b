import { type Field, headerValue } from "../../../conformance/model/exchange.ts";
import { type ResponseState, runnerBefore, type Step, type Trace } from "./trace.ts";

const UNTOUCHED: ResponseState = { status: 0, headers: [], body: undefined, sent: false };
/** A shorter delay may come from a busy machine, so it is not reported. */
const NOTABLE_MS = 40;
const list = new Intl.ListFormat("en-GB");

/** What differs between two states of a response. */
export interface Change {
  status: boolean;
  /** The names of the headers that were added or changed. */
  headers: string[];
  removed: string[];
  body: boolean;
}

export function changeAt({ steps }: Trace, index: number): Change {
  const before = steps[index - 1]?.response ?? UNTOUCHED;
  const after = steps[index]?.response ?? before;
  const names = (headers: Field[]): string[] => [...new Set(headers.map(([name]) => name))];
  return {
    status: after.status !== before.status,
    headers: names(after.headers).filter(
      (name) => headerValue(after.headers, name) !== headerValue(before.headers, name),
    ),
    removed: names(before.headers).filter((name) => headerValue(after.headers, name) === undefined),
    body: after.body !== before.body,
  };
}

/** What a call did at the steps `indexes`, such as "sets 403 and the body". */
function actionsAt(trace: Trace, indexes: number[]): string[] {
  const set = new Set<string>();
  const others: string[] = [];
  let tookMs = 0;
  for (const index of indexes) {
    const step = trace.steps[index] as Step;
    const previous = trace.steps[index - 1];
    const change = changeAt(trace, index);
    tookMs += step.atMs - (previous?.atMs ?? step.atMs);
    if (step.response.sent && !previous?.response.sent) {
      others.push(`sends ${step.response.status}`);
      continue;
    }
    if (change.status && step.response.status) set.add(String(step.response.status));
    for (const name of change.headers) set.add(/^set-cookie$/i.test(name) ? "a cookie" : name);
    if (change.body) set.add("the body");
    if (change.removed.length > 0) others.push(`removes ${list.format(change.removed)}`);
  }
  return [
    ...(tookMs >= NOTABLE_MS ? [`takes ${Math.round(tookMs)}\u00a0ms`] : []),
    ...(set.size > 0 ? [`sets ${list.format(set)}`] : []),
    ...others,
  ];
}

/** All that one call did itself, in a few words. */
export function summariseCall(trace: Trace, call: number): string {
  const own = trace.steps.flatMap((step, at) => (runnerBefore(trace, step) === call ? [at] : []));
  const last = own.at(-1) ?? 0;
  const threw = trace.steps[last]?.phase === "throw";
  const passedOn = own.length > 1 && trace.steps[last - 1]?.phase === "throw";
  const ending = threw ? [passedOn ? "passes the error on" : "throws"] : [];
  return [...actionsAt(trace, own), ...ending].join(", ");
}

/** What happened between one step and the one before, as a sentence. */
export function narrateStep(trace: Trace, index: number): string {
  const step = trace.steps[index];
  if (!step) return "The request was refused before any handler ran.";
  const label = trace.calls[step.call]?.label;
  const runner = runnerBefore(trace, step);
  if (runner === undefined) return `The request enters ${label}.`;

  const stops =
    trace.calls[step.call]?.role === "middleware" && trace.steps[index - 1]?.phase === "in";
  const endings = {
    in: `passes the request to ${label}`,
    out: stops ? "returns, so the request turns back here" : "returns",
    throw: "throws",
  };
  const actions = actionsAt(trace, [index]).join(", ");
  return `${trace.calls[runner]?.label} ${actions ? `${actions}, then ` : ""}${endings[step.phase]}.`;
}

/** The whole path, for a reader who cannot see the picture. */
export function narrateTrace(trace: Trace): string {
  return trace.steps.map((_, index) => narrateStep(trace, index)).join(" ");
}
