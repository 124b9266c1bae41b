import type { Difference } from "../../../conformance/model/check.ts";
import { bodyText, type ReceivedResponse } from "../../../conformance/model/exchange.ts";
import { curlCommand } from "../../../conformance/send/curl.ts";
import { address } from "../../../conformance/send/target.ts";
import type { RecordedAnswer } from "../../../proof/matrix/answers.ts";
import { fieldOf } from "../../results/recorded.ts";
import { html, type Markup } from "../markup.ts";
import { drawResponse } from "../message.ts";
import { drawTrace } from "../trace/diagram.ts";
import { type Answer, EXAMPLE_SERVER, LIMITS } from "../trace/send.ts";
import type { Comparison, Result } from "./session.ts";
import type { VoxDifference } from "./vox-answer.ts";

const SHOWN_CHARACTERS = 2000;
const USUAL_METHOD = /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|TRACE)$/;

const CUT_SHORT: Record<NonNullable<Answer["cutShort"]>, string> = {
  broken: "The app failed partway through the response. A server would close the connection here.",
  timeout: `The response had not ended after ${LIMITS.timeoutMs / 1000} seconds, so the request was cancelled.`,
  "too large": `The body is over ${LIMITS.bodyBytes / 2 ** 20} MiB, so the request was cancelled.`,
};

/** The outcome in a line, which a screen reader announces. */
export function drawVerdict({ answer, comparison, onVox, nearBug }: Result): Markup {
  const got = answer.response
    ? `The TypeScript twin answered ${answer.response.status}.`
    : "The TypeScript twin gave no answer.";
  const cut = answer.cutShort && html` ${CUT_SHORT[answer.cutShort]}`;
  const caution = nearBug && " Vox 0.6.0 has a bug here, so it may answer differently.";
  const twin = html`${describeComparison(comparison)}${caution}${cut}`;
  if (onVox?.bug) {
    return html`<div class="finding bad"><strong>Vox 0.6.0 has a bug here.</strong> ${describeOnVox(onVox)} ${got} ${twin}</div>`;
  }
  const tone =
    comparison.kind === "differs" ? "bad" : comparison.kind === "matches" && !onVox ? "good" : "";
  return html`<div class="finding ${tone}"><strong>${got}</strong> ${twin}${onVox && ` ${describeOnVox(onVox)}`}</div>`;
}

function describeComparison(comparison: Comparison): Markup {
  switch (comparison.kind) {
    case "matches":
      return html`That matches the expected response.`;
    case "edited":
      return html`You edited the request, so the answer is not compared with the page.`;
    case "uncompared":
      return html`The test sends these requests in a special way, so the answer is not compared with the page.`;
    case "out of turn":
      return html`That is not the expected response, perhaps because of your earlier requests. Press Reset to start again.`;
    case "differs":
      return html`That is not the expected response.${comparison.differences.map(drawDifference)}`;
  }
}

function describeOnVox({ bug, answer, parts }: VoxDifference): string {
  if (!answer) return "It does not give the expected response.";
  if ("error" in answer) return `${bug ? "It" : "Vox 0.6.0"} gives no response.`;
  const list = new Intl.ListFormat("en-GB").format(parts);
  return bug ? `It sends the wrong ${list}.` : `Vox 0.6.0 differs in its ${list}.`;
}

function drawDifference({ where, expected, actual }: Difference): Markup {
  return html`<br />In the ${where}: expected <code>${shorten(expected)}</code>, got <code>${shorten(actual)}</code>.`;
}

export function drawAnswer({ request, answer, onVox }: Result): Markup {
  const { response, errors, trace } = answer;
  const curl = curlCommand(EXAMPLE_SERVER, address(EXAMPLE_SERVER, request));
  const notes = errors.map((error) => `Reported to app.onError, not to the client: ${error}`);
  if (!USUAL_METHOD.test(request.method)) {
    notes.push(
      "This is the app's answer. Node answers 400 to a method that it does not know, such as FLY, before any app runs.",
    );
  }
  const path =
    trace.steps.length > 0
      ? drawTrace(trace)
      : html`<p>The request was refused before any handler ran.</p>`;
  return html`
    ${onVox?.answer && html`<p class="caption">Vox 0.6.0, as measured</p>${drawRecorded(onVox.answer, onVox)}`}
    ${response && html`<p class="caption">The TypeScript twin</p>${drawResponse({ ...response, body: shownBody(response) })}`}
    ${notes.map((note) => html`<p class="hint">${shorten(note)}</p>`)}
    <p class="caption">Handlers that ran in the twin</p>
    ${path}
    <details><summary>The same request with curl</summary><pre>${curl}</pre></details>`;
}

function drawRecorded(answer: RecordedAnswer, { bug, parts }: VoxDifference): Markup {
  if ("error" in answer) {
    return html`<pre class="vox-message"><span class="line wrong">${answer.error}</span></pre>`;
  }
  const { status, headers, body = "(body not recorded)" } = answer;
  const marks = new Map(parts.map((part) => [part, bug ? "wrong" : "changed"] as const));
  return html`${drawResponse({ status, headers: headers.map(fieldOf), body }, marks)}<p class="hint">Headers that Go's server adds, such as Date, are not shown.</p>`;
}

function shownBody(response: ReceivedResponse): string {
  const text = bodyText(response);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these mark a body that is not text
  if (!/[\x00-\x08\x0e-\x1f\ufffd]/.test(text)) return shorten(text);
  const hex = Array.from(response.body.subarray(0, 64), (byte) =>
    byte.toString(16).padStart(2, "0"),
  );
  const { length } = response.body;
  return `(${length} bytes, not plain text) ${hex.join(" ")}${length > 64 ? " …" : ""}`;
}

function shorten(text: string): string {
  const more = text.length - SHOWN_CHARACTERS;
  if (more <= 0) return text;
  return `${text.slice(0, SHOWN_CHARACTERS)}… (and ${more.toLocaleString("en-GB")} more characters)`;
}
