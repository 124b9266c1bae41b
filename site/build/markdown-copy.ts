import type { Element, ElementContent, Root } from "hast";
import { matches, select, selectAll } from "hast-util-select";
import { type Handle, toMdast } from "hast-util-to-mdast";
import { toString as textOf } from "hast-util-to-string";
import type { Code, Paragraph } from "mdast";
import { gfmToMarkdown } from "mdast-util-gfm";
import { toMarkdown } from "mdast-util-to-markdown";

const CONTROLS = ["script", "style", "template", "button", "form", "label", "input", "select"];

/**
 * A built page as Markdown. It starts from the HTML, so whatever a component includes is there.
 * `url` is the page's own address, which makes its links absolute.
 */
export function markdownCopy(page: Root, url: string): string {
  const whole = select(".sl-markdown-content", page);
  const tabs = new Map(selectAll("[role=tab]", whole).map((tab) => [tab.properties.id, tab]));
  const content = whole && pruned(whole, url);

  const div: Handle = (state, node) => {
    if (node.properties.role === "img") return picture(node);
    if (node.properties.dataFence) return exchanges(node);
    const tab =
      node.properties.role === "tabpanel" && tabs.get(String(node.properties.ariaLabelledBy));
    return [...(tab ? [bold(textOf(tab).trim())] : []), ...state.toFlow(state.all(node))];
  };
  const pre: Handle = (_, node) => fence(String(node.properties.dataLanguage ?? ""), [node]);
  const aside: Handle = (state, node) => ({
    type: "blockquote",
    children: [bold(String(node.properties.ariaLabel ?? "Note")), ...state.toFlow(state.all(node))],
  });
  const svg: Handle = (_, node) => picture(node);

  const { title, description } = headOf(page);
  const body =
    content && toMdast(content, { handlers: { aside, div, pre, svg, mark: code, var: code } });
  return toMarkdown(
    {
      type: "root",
      children: [
        { type: "heading", depth: 1, children: [{ type: "text", value: title }] },
        { type: "blockquote", children: [paragraph(description)] },
        ...(body?.type === "root" ? body.children : body ? [body] : []),
      ],
    },
    { bullet: "-", extensions: [gfmToMarkdown({ tablePipeAlign: false })] },
  );
}

export function headOf(page: Root): { title: string; description: string } {
  const meta = (selector: string): string =>
    String(select(`head meta[${selector}]`, page)?.properties.content ?? "");
  return { title: meta('property="og:title"'), description: meta("name=description") };
}

function pruned(element: Element, url: string): Element {
  const { href } = element.properties;
  const children = element.children.flatMap((child): ElementContent[] => {
    if (child.type !== "element") return child.type === "text" ? [child] : [];
    return isOmitted(child) ? [] : [pruned(child, url)];
  });
  const absolute = typeof href === "string" && { href: URL.parse(href, url)?.href ?? href };
  const { type, tagName, properties } = element;
  const copy: Element = { type, tagName, properties: { ...properties, ...absolute }, children };
  // Most of a page's elements only colour code, and converting them would be most of the work.
  return tagName === "pre" ? { ...copy, children: [{ type: "text", value: codeIn(copy) }] } : copy;
}

function codeIn(pre: Element): string {
  const lines = selectAll(".ec-line", pre);
  // An empty line of a code block holds a line feed, so that it keeps its height.
  return (lines.length > 0 ? lines : [pre])
    .map((line) => textOf(line).replace(/^\n$/, ""))
    .join("\n");
}

/** Controls and decoration. A component keeps anything else out with `data-copy="omit"`. */
function isOmitted({ tagName, properties, children }: Element): boolean {
  const { role, dataCopy, ariaHidden, className } = properties;
  if (tagName === "svg") return role !== "img";
  // The label of a code block's fold is marked up as a line of code.
  if (tagName === "summary") return children.some((child) => matches(".ec-line", child));
  return (
    CONTROLS.includes(tagName) ||
    dataCopy === "omit" ||
    ariaHidden === "true" ||
    role === "tablist" ||
    /\b(sl-anchor-link|sr-only)\b/.test(String(className))
  );
}

/** A check's fence as its page wrote it, and then Vox's own answer wherever Vox has a bug. */
function exchanges(node: Element): (Code | Paragraph)[] {
  const messages = selectAll("pre", node);
  const written = messages.filter((pre) => !matches(".on-vox", pre));
  const measured = messages.flatMap((pre, at) => {
    if (written.includes(pre)) return [];
    const [requestLine] = textOf(messages[at - 1] ?? pre).split(" HTTP/1.1");
    return [paragraph(`Vox 0.6.0 answers ${requestLine} with this instead:`), fence("text", [pre])];
  });
  return [{ ...fence("http", written), meta: String(node.properties.dataFence) }, ...measured];
}

function fence(lang: string, blocks: Element[]): Code {
  return { type: "code", lang, value: blocks.map((block) => textOf(block)).join("\n\n") };
}

const code: Handle = (_, node) => ({ type: "inlineCode", value: textOf(node) });

function picture({ properties }: Element): Paragraph {
  return paragraph(String(properties.ariaLabel ?? ""));
}

function bold(text: string): Paragraph {
  const { children } = paragraph(text);
  return { type: "paragraph", children: [{ type: "strong", children }] };
}

function paragraph(value: string): Paragraph {
  return { type: "paragraph", children: [{ type: "text", value }] };
}
