import MarkdownIt from "markdown-it";

/** A fenced or indented block of code. */
export interface Block {
  /** The words after the opening fence. */
  info: string;
  text: string;
  /** The line of the opening fence, counted from 1. */
  line: number;
  /** The line on which `text` starts. */
  textLine: number;
  /** The Markdown of the paragraph right before the block, or `""`. */
  lead: string;
}

const FRONT_MATTER = /^---[ \t]*\n(?:[^\n]*\n)*?---[ \t]*(?=\n|$)/;

// Without the HTML rule, a fence inside <details> or a JSX component is still found.
const markdown = new MarkdownIt().disable([
  "html_block",
  "inline",
  "linkify",
  "replacements",
  "smartquotes",
  "text_join",
]);
// In MDX, indentation never makes code.
const mdx = new MarkdownIt().disable([
  "code",
  "html_block",
  "inline",
  "linkify",
  "replacements",
  "smartquotes",
  "text_join",
]);

export function readBlocks(source: string, format: "md" | "mdx"): Block[] {
  const text = source
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n")
    .replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]+/g, ""));
  const tokens = (format === "mdx" ? mdx : markdown).parse(text, {});

  return tokens.flatMap((token, index): Block[] => {
    if (token.type !== "fence" && token.type !== "code_block") return [];
    const line = (token.map?.[0] ?? 0) + 1;
    const afterParagraph = tokens[index - 1]?.type === "paragraph_close";
    return [
      {
        info: token.info.trim(),
        text: token.content.replace(/\n$/, ""),
        line,
        textLine: token.type === "fence" ? line + 1 : line,
        lead: afterParagraph ? (tokens[index - 2]?.content ?? "") : "",
      },
    ];
  });
}
