/** Gives a check's curl command its button when it is opened, so that no page carries dozens. */
function offerCopy({ target }: Event): void {
  if (!(target instanceof Element) || !target.matches(".curl:not(:has(button))")) return;
  const command = target.querySelector("pre");
  if (!command) return;

  const button = document.createElement("button");
  button.textContent = "Copy";
  button.ariaLive = "polite";
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(command.textContent);
      button.textContent = "Copied";
    } catch {
      // The clipboard needs HTTPS and the reader's leave. The keyboard needs neither.
      getSelection()?.selectAllChildren(command);
      button.textContent = "Selected";
    }
  });
  button.addEventListener("blur", () => button.replaceChildren("Copy"));
  command.before(button);
}

// The event does not bubble.
document.addEventListener("toggle", offerCopy, { capture: true });

export {};
