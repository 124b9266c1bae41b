/** The one script that every page with a check loads. All else waits for a click. */
class TryIt extends HTMLElement {
  #panel: Promise<HTMLElement> | undefined;

  constructor() {
    super();
    const button = this.querySelector("button");
    button?.addEventListener("click", () => this.#toggle(button));
  }

  async #toggle(button: HTMLElement): Promise<void> {
    button.ariaExpanded = String(button.ariaExpanded !== "true");
    this.#panel ??= this.#load();
    (await this.#panel).hidden = button.ariaExpanded !== "true";
  }

  async #load(): Promise<HTMLElement> {
    try {
      const { createPanel } = await import("./panel.ts");
      return this.appendChild(await createPanel(this.dataset));
    } catch (error) {
      const note = document.createElement("p");
      note.role = "alert";
      note.textContent = `The example could not be loaded. Reload the page to try again. (${error})`;
      return this.appendChild(note);
    }
  }
}

customElements.define("vox-try", TryIt);
