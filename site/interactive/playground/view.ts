import { bodyText } from "../../../conformance/model/exchange.ts";
import { html, type Markup } from "../markup.ts";
import { drawResponse } from "../message.ts";
import { drawTrace } from "../trace/diagram.ts";
import { changeAt, narrateStep } from "../trace/narrate.ts";
import { spanOf } from "../trace/trace.ts";
import { findingsOf } from "./findings.ts";
import { newAppOf, registrationOf, VOX_VERSIONS } from "./go.ts";
import type { Run } from "./run.ts";
import { LAYERS, type Setup, wrappersOf } from "./setup.ts";

/** The parts of the playground that a run decides. The build and the browser both draw them. */
export function drawRun(
  run: Run,
): Record<"findings" | "headline" | "picture" | "narration" | "response", Markup> {
  const { trace, setup } = run;
  const findings = findingsOf(run);
  const worst = findings.find(({ tone }) => tone === "bad") ?? findings[0];
  const index = shownStep(run) - 1;
  const reached = trace.calls.map(({ label }) => label);
  const count = html`<b>Step ${index + 1} of ${trace.steps.length}.</b> `;
  return {
    findings: html`${findings.map(
      ({ tone, headline, detail }) =>
        html`<p class="finding ${tone}"><strong>${headline}</strong> ${detail}</p>`,
    )}`,
    headline: html`<p class="finding ${worst?.tone}"><strong>${run.response?.status}.</strong> ${worst?.headline}</p>`,
    picture: html`${
      index >= 0 &&
      drawTrace(trace, {
        current: index,
        unreached: setup.layers.filter((layer) => !reached.includes(layer)),
        culprit: findings.find(({ culprit }) => culprit)?.culprit,
      })
    }`,
    narration: html`${index >= 0 && count}${narrateStep(trace, index)}`,
    response: html`${drawState(run, index)}${drawLog(run, index)}`,
  };
}

/** The part of the Go program that the reader's choices change. */
export function drawGo(setup: Setup): Markup {
  return html`<p class="caption">This chain in Go, on Vox ${VOX_VERSIONS[setup.order]}</p><pre class="vox-message"><span class="line">${newAppOf(setup)}</span></pre>`;
}

/** Counted from 1, or 0 if no handler ran. */
export function shownStep({ setup, trace }: Run): number {
  return Math.min(setup.step ?? Number.POSITIVE_INFINITY, trace.steps.length);
}

/** What the one-click fix is called, if the run needs one. */
export function fixFor(run: Run): string | undefined {
  if (!findingsOf(run).some(({ tone }) => tone === "bad")) return undefined;
  return run.setup.order === "vox" ? "Fix it: wrap the route" : "Fix it: reorder the chain";
}

function drawState(run: Run, index: number): Markup {
  const state = run.trace.steps[index]?.response;
  if (run.response && (!state || state.sent)) {
    const wrong = findingsOf(run).flatMap(({ header }) => (header ? [header] : []));
    const marks = new Map(wrong.map((name) => [name, "wrong"] as const));
    const sent = drawResponse({ ...run.response, body: bodyText(run.response) }, marks);
    return html`<p class="caption">The response, as sent</p>${sent}`;
  }
  const { status, headers, body } = changeAt(run.trace, index);
  const changed = [...headers, ...(status ? ["status"] : []), ...(body ? ["body"] : [])];
  const marks = new Map(changed.map((name) => [name, "changed"] as const));
  return html`<p class="caption">The response so far</p>${state && drawResponse(state, marks)}`;
}

function drawLog({ trace, logged }: Run, index: number): Markup | undefined {
  const logger = trace.calls.findIndex(({ label }) => label === "logger");
  if (logged === undefined || index < spanOf(trace, logger).to) return undefined;
  return html`<p class="caption">The logger's line</p><pre class="vox-message"><span class="line">${logged}</span></pre>`;
}

/** The chain's editor. Each button names its action and its layer. */
export function drawLayers(setup: Setup): Markup {
  const { layers } = setup;
  const rows = layers.map((layer, at) => {
    const button = (action: string, label: string, sign: string, off = false): Markup =>
      html`<button type="button" data-action="${action}" data-layer="${layer}" aria-label="${label}" title="${label}" aria-disabled="${String(off)}">${sign}</button>`;
    const wrapped = wrappersOf(setup).includes(layer);
    return html`<li class="${wrapped && "wrapped"}"><b>${layer}</b><span class="moves">${[
      button("up", `Move ${layer} up`, "↑", at === 0),
      button("down", `Move ${layer} down`, "↓", at === layers.length - 1),
      button("remove", `Remove ${layer}`, "×"),
    ]}</span><code>${registrationOf(setup, layer) ?? "wraps the route"}</code></li>`;
  });
  const spare = LAYERS.filter((layer) => !layers.includes(layer)).map(
    (layer) =>
      html`<button type="button" data-action="add" data-layer="${layer}" aria-label="Add ${layer}">+ ${layer}</button>`,
  );
  const list =
    rows.length > 0
      ? html`<ol>${rows}</ol>`
      : html`<p class="hint">Only the built-in middleware runs.</p>`;
  return html`${list}<div class="spare">${spare}</div>`;
}
