import { parse, type DefaultTreeAdapterTypes as Tree } from "parse5";

export type Element = Tree.Element;

/** The parser's time grows with the square of the nesting, so a huge page is read only so far. */
const MAX_CHARACTERS = 1024 * 1024;

/** Every element of a page in document order, as a browser without scripts sees it. */
export function elementsOf(html: string): Element[] {
  const document = parse(html.slice(0, MAX_CHARACTERS), { scriptingEnabled: false });
  return descendantsOf(document).filter((node) => "tagName" in node);
}

export function descendantsOf(parent: Tree.ParentNode): Tree.ChildNode[] {
  const found: Tree.ChildNode[] = [];
  const pending = parent.childNodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    if ("childNodes" in node) for (const child of node.childNodes.toReversed()) pending.push(child);
  }
  return found;
}

export function attribute(element: Element | undefined, name: string): string | undefined {
  return element?.attrs.find((each) => each.name === name)?.value;
}

export function ancestorsOf(element: Element): Element[] {
  const ancestors: Element[] = [];
  for (let node = element.parentNode; node && "tagName" in node; node = node.parentNode)
    ancestors.push(node);
  return ancestors;
}

export function textOf(element: Element): string {
  return descendantsOf(element)
    .map((node) => ("value" in node ? node.value : ""))
    .join("");
}

/** The lines of text that a page shows. */
export function visibleLines(html: string): string[] {
  return elementsOf(html)
    .filter(({ tagName }) => !/^(script|style|title|textarea)$/.test(tagName))
    .flatMap(({ childNodes }) => childNodes)
    .flatMap((node) => ("value" in node ? node.value.replace(/\s+/g, " ").trim() || [] : []));
}
