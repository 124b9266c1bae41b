import { InputError } from "../../../conformance/text/input-error.ts";
import { copyOnClick } from "../../layout/copy-button.ts";
import { html, part, show } from "../markup.ts";
import { type Edit, editLayers } from "./edit.ts";
import { programOf } from "./go.ts";
import { type Run, runSetup } from "./run.ts";
import { fromQuery, type Layer, pathError, type Setup, safeForm, TRAP, toQuery } from "./setup.ts";
import { drawGo, drawLayers, drawRun, fixFor, shownStep } from "./view.ts";

class Playground extends HTMLElement {
  #setup: Setup = TRAP;
  #run: Run | undefined;
  readonly #form = part<HTMLFormElement>(this, "form");
  readonly #path = part<HTMLInputElement>(this, "[name=path]");
  readonly #slider = part<HTMLInputElement>(this, "[type=range]");

  connectedCallback(): void {
    this.addEventListener("click", ({ target }) => this.#press(target as Element));
    this.#slider.addEventListener("input", () => this.#stepTo(this.#slider.valueAsNumber));
    this.#form.addEventListener("change", ({ target }) => {
      if (target !== this.#path) this.#submit();
    });
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#submit();
    });
    copyOnClick(
      part(this, "[data-copy-program]"),
      () => programOf(this.#setup),
      part(this, "[data-go]"),
    );
    try {
      void this.#load(fromQuery(location.search));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      void this.#load(TRAP);
      const problem = html`<p class="finding"><strong>The address cannot be read, so this is the default chain.</strong> ${error.message}</p>`;
      show(part(this, "[data-notice]"), problem);
    }
  }

  #press(target: Element): void {
    const { action, layer, step } =
      target.closest<HTMLElement>("[data-action], [data-step]")?.dataset ?? {};
    if (target.closest("[aria-disabled=true]")) return;
    const now = this.#slider.valueAsNumber;
    if (step) this.#stepTo(Number(step));
    else if (action === "back") this.#stepTo(now - 1);
    else if (action === "next") this.#stepTo(now < Number(this.#slider.max) ? now + 1 : 1);
    else if (action === "fix") {
      void this.#load(this.#run && fixFor(this.#run) ? safeForm(this.#setup) : TRAP);
    } else if (action && layer) {
      const layers = editLayers(this.#setup.layers, action as Edit, layer as Layer);
      void this.#load({ ...this.#setup, layers, step: undefined });
      // The list was redrawn, so the focus moves to the same button or to its opposite.
      const again = { add: "remove", remove: "add" }[action] ?? action;
      part(this, `[data-action=${again}][data-layer=${layer}]`).focus();
    }
  }

  #submit(): void {
    const fields = new FormData(this.#form);
    const typed = this.#path.value.trim();
    const error = pathError(typed);
    void this.#load({
      layers: this.#setup.layers,
      order: fields.get("order") as Setup["order"],
      wrap: part<HTMLInputElement>(this, "[name=wrap]").checked,
      path: error ? this.#setup.path : typed,
      token: fields.get("token") as Setup["token"],
    });
    if (!error) return;
    this.#path.value = typed;
    this.#showPathError(`${error} The picture is still for ${this.#setup.path}.`);
  }

  async #load(setup: Setup): Promise<void> {
    this.#setup = setup;
    this.#showControls();
    this.ariaBusy = "true";
    // After the next paint, whose cost would otherwise count as the route's time.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const run = await runSetup(setup);
    // A slow run must not overwrite the quicker one that replaced it.
    if (this.#setup !== setup) return;
    this.ariaBusy = null;
    this.#run = run;
    const { findings, headline } = drawRun(run);
    show(part(this, "[data-findings]"), findings);
    show(part(this, "[data-headline]"), headline);
    part(this, "[data-picture]").classList.add("fresh");
    const fix = part(this, "[data-action=fix]");
    fix.textContent = fixFor(run) ?? "Start again";
    fix.classList.toggle("primary", fixFor(run) !== undefined);
    this.#showStep(run);
  }

  #stepTo(step: number): void {
    if (!this.#run || this.ariaBusy) return;
    this.#setup = { ...this.#setup, step: step < this.#run.trace.steps.length ? step : undefined };
    part(this, "[data-picture]").classList.remove("fresh");
    this.#showStep({ ...this.#run, setup: this.#setup });
  }

  #showControls(): void {
    const { order, wrap, path, token } = this.#setup;
    show(part(this, "[data-layers]"), drawLayers(this.#setup));
    show(part(this, "[data-go]"), drawGo(this.#setup));
    show(part(this, "[data-notice]"), html``);
    part<HTMLInputElement>(this, `[name=order][value=${order}]`).checked = true;
    part<HTMLInputElement>(this, `[name=token][value=${token}]`).checked = true;
    const box = part<HTMLInputElement>(this, "[name=wrap]");
    box.checked = wrap;
    box.disabled = order !== "vox";
    this.#path.value = path;
    this.#showPathError("");
  }

  #showPathError(error: string): void {
    this.#path.ariaInvalid = String(error !== "");
    part(this, "#vox-path-error").textContent = error;
  }

  #showStep(run: Run): void {
    const { picture, narration, response } = drawRun(run);
    const step = shownStep(run);
    const { length } = run.trace.steps;
    show(part(this, "[data-picture]"), picture);
    show(part(this, "[data-narration]"), narration);
    show(part(this, "[data-response]"), response);
    part(this, ".stepper").hidden = length === 0;
    this.#slider.max = String(length);
    this.#slider.value = String(step);
    part(this, "[data-action=back]").ariaDisabled = String(step <= 1);
    part(this, "[data-action=next]").textContent = step < length ? "Next" : "Step through";

    const query = toQuery(run.setup);
    const address = `${location.pathname}${query && `?${query}`}${location.hash}`;
    history.replaceState(history.state, "", address);
  }
}

customElements.define("vox-playground", Playground);
