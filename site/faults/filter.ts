const input = document.querySelector<HTMLInputElement>(".faults-filter input");
const status = document.querySelector(".faults-filter [role=status]");
const faults = Array.from(document.querySelectorAll<HTMLElement>(".fault"), (element) => ({
  element,
  text: element.textContent.toLowerCase(),
}));

function filter(query: string): void {
  const words = query.toLowerCase().split(/\s+/);
  for (const { element, text } of faults) {
    element.hidden = !words.every((word) => text.includes(word));
  }
  const shown = faults.filter(({ element }) => !element.hidden).length;
  status?.replaceChildren(
    shown === 0 ? "No fault has all of those words." : `${shown} of ${faults.length} faults`,
  );
}

input?.addEventListener("input", () => filter(input.value));

export {};
