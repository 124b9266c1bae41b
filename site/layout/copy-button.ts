/** Makes `button` copy `text()`. If the browser refuses, it selects `shown` for the keyboard to copy. */
export function copyOnClick(button: HTMLElement, text: () => string, shown: Element): void {
  const label = button.textContent;
  button.ariaLive = "polite";
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(text());
      button.textContent = "Copied";
    } catch {
      // The clipboard needs HTTPS and the reader's permission.
      getSelection()?.selectAllChildren(shown);
      button.textContent = "Selected";
    }
  });
  button.addEventListener("blur", () => button.replaceChildren(label));
}
