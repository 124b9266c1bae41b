/** A link to a check, a fault or a row of the matrix shows it with its details open. */
function openLinked(): void {
  const id = location.hash.slice(1);
  const target = id === "" ? null : document.getElementById(id);
  if (!target) return;
  if (target instanceof HTMLDetailsElement) target.open = true;
  if (target.matches(".check, tbody")) {
    const inside = target.querySelectorAll<HTMLDetailsElement>(".tested, .failures details");
    for (const details of inside) details.open = true;
  }
  // Not every browser opens the fold around a link's target.
  const fold = target.closest<HTMLDetailsElement>("details.checks:not([open])");
  if (fold) {
    fold.open = true;
    target.scrollIntoView();
  }
}

openLinked();
addEventListener("hashchange", openLinked);

export {};
