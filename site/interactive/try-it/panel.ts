import type { Exchange } from "../../../conformance/model/exchange.ts";
import { LineError } from "../../../conformance/text/input-error.ts";
import type { Application } from "../../../reference-impl/index.ts";
import controlsCss from "../controls.css?inline";
import { html, type Markup, part, show } from "../markup.ts";
import diagramCss from "../trace/diagram.css?inline";
import panelCss from "./panel.css?inline";
import { drawAnswer, drawVerdict } from "./result-view.ts";
import { requestText, unpackExchanges } from "./script.ts";
import { Session } from "./session.ts";

const EXAMPLES = import.meta.glob<{ app: Application }>("../../../examples/*/app.ts");

// The styles load with this module. Astro would link a style sheet from every page, used or not.
document.head.appendChild(document.createElement("style")).textContent =
  controlsCss + diagramCss + panelCss;

/** Loads an example and builds its editors, from the data attributes that TryIt.astro writes. */
export async function createPanel(data: DOMStringMap): Promise<HTMLElement> {
  const { example = "", exchanges: packed = "", vox = "{}", uncompared } = data;
  const load = EXAMPLES[`../../../examples/${example}/app.ts`];
  if (!load) throw new Error(`There is no example ${example}.`);
  const { app } = await load();
  const exchanges = unpackExchanges(packed);
  const panel = document.createElement("div");
  panel.className = "vox-ui vox-panel";
  show(panel, drawEditors(exchanges));

  const forms = [...panel.querySelectorAll("form")];
  const newSession = (): Session =>
    new Session(app, exchanges, uncompared === undefined, JSON.parse(vox));
  let session = newSession();
  // One thing at a time, and in the order asked, however fast the reader presses.
  let queue = Promise.resolve();
  const enqueue = (job: () => void | Promise<void>): void => {
    queue = queue.then(job).catch(reportError);
  };

  for (const [index, form] of forms.entries()) {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      enqueue(async () => {
        for (const at of session.leadingTo(index)) {
          if (!(await sendForm(forms[at] as HTMLFormElement, session, at))) return;
        }
        // Earlier answers may have pushed this one out of sight.
        part(form, "[role=status]").scrollIntoView({ block: "nearest" });
      });
    });
    form.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
    });
    part(form, "[data-reset]").addEventListener("click", () => {
      for (const other of forms) other.reset();
      enqueue(() => {
        session = newSession();
        for (const other of forms) showOutcome(other, html``, html``, false);
      });
    });
  }
  return panel;
}

function drawEditors(exchanges: Exchange[]): Markup {
  const editors = exchanges.map(({ request }, index) => {
    const text = requestText(request);
    const name = exchanges.length > 1 ? `Request ${index + 1} of ${exchanges.length}` : "Request";
    return html`<form>
      <label><span class="caption">${name}</span><textarea rows="${text.split("\n").length + 1}" spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off">${text}</textarea></label>
      <div class="actions">
        <button class="primary">Send</button>
        <button type="button" data-reset>Reset</button>
        <span class="hint">${index > 0 ? "This also sends any earlier request that you skipped." : "Ctrl+Enter sends."}</span>
      </div>
      <div role="status"></div>
      <div class="answer fresh"></div>
    </form>`;
  });
  return html`<p class="hint">This runs the TypeScript twin, a copy of Vox written in TypeScript, in your browser. It does not run Go. If Vox 0.6.0 answers the page's request differently, you see its answer too.</p>${editors}`;
}

/** Resolves to whether the request could be sent. */
async function sendForm(form: HTMLFormElement, session: Session, index: number): Promise<boolean> {
  const editor = part<HTMLTextAreaElement>(form, "textarea");
  form.ariaBusy = "true";
  try {
    const result = await session.send(index, editor.value);
    showOutcome(form, drawVerdict(result), drawAnswer(result), false);
    return true;
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    const problem = html`<div class="finding bad"><strong>Line ${error.line}:</strong> ${error.message}</div>`;
    showOutcome(form, problem, html``, true);
    selectLine(editor, error.line);
    return false;
  } finally {
    form.ariaBusy = null;
  }
}

function showOutcome(form: Element, verdict: Markup, answer: Markup, invalid: boolean): void {
  part(form, "textarea").ariaInvalid = String(invalid);
  show(part(form, "[role=status]"), verdict);
  show(part(form, ".answer"), answer);
}

function selectLine(editor: HTMLTextAreaElement, line: number): void {
  const lines = editor.value.split("\n").slice(0, line);
  const end = lines.join("\n").length;
  editor.focus();
  editor.setSelectionRange(end - (lines.at(-1)?.length ?? 0), end);
}
