import type { Element, Root } from "hast";
import { matches, select, selectAll } from "hast-util-select";
import { defaultHandlers, type Handle, toMdast } from "hast-util-to-mdast";
import { toString as textOf } from "hast-util-to-string";
import type { Code, Paragraph } from "mdast";
import { gfmToMarkdown } from "mdast-util-gfm";
import { toMarkdown } from "mdast-util-to-markdown";
import { SKIP, visit } from "unist-util-visit";

/** Controls and decoration. A component keeps anything else out with `data-copy="omit"`. */
const OMITTED = [
  "script, style, template, button, form, label, input, select, textarea, svg:not([role=img])",
  "[data-copy=omit], [aria-hidden=true], [role=tablist], .sl-anchor-link, .sr-only, pre summary",
].join(", ");

/**
 * A built page as Markdown. It starts from the HTML, so whatever a component includes is there.
 * `url` is the page's own address, which makes its links absolute.
 */
export function markdownCopy(page: Root, url: string): string {
  const content = structuredClone(select(".sl-markdown-content", page));
  const tabs = new Map(selectAll("[role=tab]", page).map((tab) => [tab.properties.id, tab]));
  if (content) prune(content, url);

  const div: Handle = (state, node) => {
    if (matches("[role=img]", node)) return picture(node);
    if (matches(".exchanges", node)) {
      const meta = String(node.properties.dataFence);
      return { ...fence("http", selectAll("pre", node), "\n\n"), meta };
    }
    const tab =
      matches("[role=tabpanel]", node) && tabs.get(String(node.properties.ariaLabelledBy));
    return [...(tab ? [label(tab)] : []), ...state.toFlow(state.all(node))];
  };
  const pre: Handle = (state, node) => {
    const lines = selectAll(".ec-line .code", node);
    if (lines.length === 0) return defaultHandlers.pre(state, node);
    return fence(String(node.properties.dataLanguage ?? ""), lines, "\n");
  };

  const svg: Handle = (_, node) => picture(node);

  const { title, description } = headOf(page);
  const body = content && toMdast(content, { handlers: { div, pre, svg, mark: code, var: code } });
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

function prune(content: Element, url: string): void {
  const omitted = new Set(selectAll(OMITTED, content));
  visit(content, (node, index = 0, parent) => {
    if (node.type === "comment" || (node.type === "element" && omitted.has(node))) {
      parent?.children.splice(index, 1);
      return [SKIP, index];
    }
    if (node.type === "element" && typeof node.properties.href === "string") {
      node.properties.href = URL.parse(node.properties.href, url)?.href ?? node.properties.href;
    }
    return undefined;
  });
}

function fence(lang: string, parts: Element[], separator: string): Code {
  // An empty line of a code block holds a line feed, so that it keeps its height.
  const value = parts.map((part) => textOf(part).replace(/^\n$/, "")).join(separator);
  return { type: "code", lang, value };
}

const code: Handle = (_, node) => ({ type: "inlineCode", value: textOf(node) });

function picture({ properties }: Element): Paragraph {
  return paragraph(String(properties.ariaLabel ?? ""));
}

function label(tab: Element): Paragraph {
  const { children } = paragraph(textOf(tab).trim());
  return { type: "paragraph", children: [{ type: "strong", children }] };
}

function paragraph(value: string): Paragraph {
  return { type: "paragraph", children: [{ type: "text", value }] };
}
