const links = [...document.querySelectorAll<HTMLAnchorElement>(".contents a")];
const bar = document.querySelector<HTMLDetailsElement>(".contents-bar details");
const headings = [...new Set(links.map((link) => link.getAttribute("href")?.slice(1) ?? ""))]
  .map((id) => document.getElementById(id))
  .filter((heading) => heading !== null);

/** A heading counts as reached a little below where a link to it would put it. */
const READING_LINE_PX = 150;

function markCurrent(): void {
  const current =
    headings.findLast((heading) => heading.getBoundingClientRect().top < READING_LINE_PX) ??
    headings[0];
  for (const link of links) {
    const reached = link.getAttribute("href") === `#${current?.id}`;
    link.ariaCurrent = reached ? "true" : null;
    if (reached) bar?.querySelector("summary span")?.replaceChildren(link.textContent);
  }
}

// Browsers send this at most once a frame, and also when a page opens at an anchor.
addEventListener("scroll", markCurrent, { passive: true });

addEventListener("click", ({ target }) => {
  if (bar && !(target instanceof Element && target.closest(".contents-bar summary"))) {
    bar.open = false;
  }
});
addEventListener("keydown", ({ key }) => {
  if (key !== "Escape" || !bar?.open) return;
  if (bar.contains(document.activeElement)) bar.querySelector("summary")?.focus();
  bar.open = false;
});

export {};
