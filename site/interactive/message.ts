import type { Field } from "../../conformance/model/exchange.ts";
import { statusText } from "../../reference-impl/index.ts";
import { html, type Markup } from "./markup.ts";

export interface ShownResponse {
  /** 0 while it is unset. */
  status: number;
  headers: Field[];
  body: string | undefined;
}

/** The parts to draw the eye to: `status`, `body`, or a header's name. */
export type Marks = ReadonlyMap<string, "changed" | "wrong">;

/** A response as HTTP text. */
export function drawResponse(
  { status, headers, body }: ShownResponse,
  marks: Marks = new Map(),
): Markup {
  const line = (name: string, content: Markup): Markup =>
    html`<span class="line ${marks.get(name)}">${content}\n</span>`;
  const start = status
    ? html`HTTP/1.1 <b class="${status < 400 ? "good" : "bad"}">${status} ${statusText(status)}</b>`
    : html`<i>no status yet</i>`;
  const fields = headers.map(([name, value]) => line(name, html`<b>${name}:</b> ${value}`));
  const rest = body && html`<span class="line">\n</span>${line("body", html`${body}`)}`;
  return html`<pre class="vox-message">${line("status", start)}${fields}${rest}</pre>`;
}
