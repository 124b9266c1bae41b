import type { html } from "hono/html";

/** HTML in which every value has been escaped, so that what a reader types stays text. */
export type Markup = ReturnType<typeof html>;

export { html } from "hono/html";

export function show(place: Element, markup: Markup): void {
  place.innerHTML = String(markup);
}

/** The element that a view is known to contain. */
export function part<Found extends Element = HTMLElement>(root: Element, selector: string): Found {
  const found = root.querySelector<Found>(selector);
  if (!found) throw new Error(`The view has no ${selector}.`);
  return found;
}
