import { html, type Markup } from "../markup.ts";
import { narrateTrace, summariseCall } from "./narrate.ts";
import { runnerBefore, type Step, spanOf, type Trace } from "./trace.ts";

export interface DiagramOptions {
  /** The step to point at. Later ones are drawn faintly. */
  current?: number;
  /** Handlers that the request never reached. */
  unreached?: readonly string[];
  /** The label of a call that should not have run where it did. */
  culprit?: string | undefined;
}

/**
 * A row for each handler and two grid columns for each step, with the step's dot between them.
 * It is a grid and not an SVG, so that labels wrap and keep their size on a narrow screen.
 */
export function drawTrace(trace: Trace, options: DiagramOptions = {}): Markup {
  const { current, unreached = [], culprit } = options;
  const rows = trace.calls.map(({ label, role }, call) => {
    const { from, to } = spanOf(trace, call);
    const tone = label === culprit ? "culprit" : role;
    return html`${drawLabel(call, tone, label, summariseCall(trace, call))}<i class="bar ${tone}" style="${area(call, call + 1, 2 * from, 2 * to + 2)}"></i>`;
  });
  const missing = unreached.map((label, at) => {
    const row = trace.calls.length + at;
    return html`${drawLabel(row, "unreached", label, "never runs")}<i class="bar unreached" style="${area(row, row + 1, 0, 2 * trace.steps.length)}"></i>`;
  });
  const path = trace.steps.map((step, index) => {
    const time = index === current ? " now" : index > (current ?? index) ? " later" : "";
    return html`${drawLeg(trace, step, index, time)}<i class="dot ${step.phase}${time}" data-step="${index + 1}" style="${area(step.call, step.call + 1, 2 * index, 2 * index + 2)}"></i>`;
  });
  const words = [narrateTrace(trace), ...unreached.map((label) => `${label} never runs.`)];
  return html`<div class="vox-trace"><div role="img" aria-label="${words.join(" ")}" style="--columns:${2 * trace.steps.length}">${rows}${missing}${path}</div><p aria-hidden="true"><i class="built-in"></i>built in<i class="in"></i>going in<i class="out"></i>coming out</p></div>`;
}

function drawLabel(row: number, tone: string, label: string, note: string): Markup {
  return html`<span class="label ${tone}" style="grid-row:${row + 1}"><b>${label}</b>${note && html`<small>${note}</small>`}</span>`;
}

/** The line to a step: up from the dot before to the handler that runs, then down to the next. */
function drawLeg(trace: Trace, step: Step, index: number, time: string): Markup | undefined {
  const previous = trace.steps[index - 1];
  const runner = runnerBefore(trace, step);
  if (!previous || runner === undefined) return undefined;
  const half = (turn: string, row: number, column: number): Markup =>
    html`<i class="leg ${row > runner ? turn : "flat"}${time}" style="${area(runner, Math.max(row, runner + 1), column, column + 1)}"></i>`;
  return html`${half("up", previous.call, 2 * index - 1)}${half("down", step.call, 2 * index)}`;
}

/** Counts from 0, and from the first column after the labels. */
function area(top: number, bottom: number, left: number, right: number): string {
  return `grid-area:${top + 1}/${left + 2}/${bottom + 1}/${right + 2}`;
}
