import { copyOnClick } from "./copy-button.ts";

/** Adds a curl command's copy button when it is opened, so that the HTML need not hold dozens. */
function offerCopy({ target }: Event): void {
  if (!(target instanceof Element) || !target.matches(".curl:not(:has(button))")) return;
  const command = target.querySelector("pre");
  if (!command) return;

  const button = document.createElement("button");
  button.textContent = "Copy";
  copyOnClick(button, () => command.textContent, command);
  command.before(button);
}

// The event does not bubble.
document.addEventListener("toggle", offerCopy, { capture: true });
