import MarkdownIt, { type Token } from "markdown-it";
import { LineError } from "./input-error.ts";
import { comment, leadIn, limits, nestedContent, preformatted, tagLine } from "./markdown-rules.ts";

export const MAX_LINES = 500_000;

export type Format = "md" | "mdx";

export interface Heading {
  kind: "heading";
  level: number;
  text: string;
  line: number;
}

/** A paragraph, a table or a line of tags, as its Markdown. */
export interface Paragraph {
  kind: "prose";
  text: string;
  line: number;
}

/** A block of code: fenced, indented or in `<pre>`. */
export interface Block {
  kind: "block";
  /** The words after the opening fence. */
  info: string;
  text: string;
  /** The line of the opening fence, counted from 1. */
  line: number;
  /** The line on which `text` starts. */
  textLine: number;
  /** The Markdown of the paragraph right before the block, or `""`. */
  lead: string;
  /** The fence that opened it, such as three backticks. */
  fence: string;
  /** It is a block only to a site generator or a browser, and not to plain Markdown. */
  extended?: true;
}

/** One or more lines that start with an HTML or MDX comment, with its delimiters. */
export interface Comment {
  text: string;
  line: number;
}

export type Part = Heading | Paragraph | Block;

// A page may also open with a rule, and then what follows is no key.
const FRONT_MATTER = /^---[ \t]*\n(?=(?:#.*\n|\n){0,20}[\w"'-][^\n:]*:)[\s\S]*?\n---[ \t]*(?=\n|$)/;

let parser: InstanceType<typeof MarkdownIt> | undefined;

function tokenise(text: string, format: Format): Token[] {
  if (!parser) {
    // At its own nesting limit markdown-it drops the rest of the file, so `limits` stands in for it.
    parser = new MarkdownIt({ maxNesting: Number.POSITIVE_INFINITY });
    // Without the HTML rule, a fence inside <details> or a JSX component is still found.
    parser.disable(["html_block", "reference", "table"]);
    const { ruler } = parser.block;
    ruler.before("code", "limits", limits);
    ruler.before("code", "nested", nestedContent);
    ruler.after("fence", "comment", comment, { alt: ["paragraph"] });
    ruler.after("comment", "pre", preformatted, { alt: ["paragraph"] });
    ruler.after("pre", "tag", tagLine);
    ruler.before("lheading", "lead-in", leadIn, { alt: ["paragraph"] });
  }
  const tokens: Token[] = [];
  parser.block.parse(text, parser, { format }, tokens);
  return tokens;
}

/**
 * What a reader sees on a page, in order. The comments between those parts are added to `comments`.
 * Throws a `LineError` if the page is over a limit.
 */
export function readParts(source: string, format: Format, comments: Comment[] = []): Part[] {
  limitLines(source);
  const text = source
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n")
    .replace(FRONT_MATTER, (matter) =>
      /^(```|~~~)/m.test(matter) ? matter : matter.replace(/[^\n]+/g, ""),
    );
  const parts: Part[] = [];
  let previous: Token | undefined;
  for (const token of tokenise(text, format)) {
    const { type, content, markup } = token;
    const line = (token.map?.[0] ?? 0) + 1;
    if (type === "comment") {
      comments.push({ text: content, line });
      continue;
    }
    if (previous?.type === "heading_open") {
      parts.push({ kind: "heading", level: Number(previous.tag.slice(1)), text: content, line });
    } else if (type === "tag" && /^<h[1-6][ >]/.test(content)) {
      const text = content.replace(/<[^<>]*>|¶/g, "").trim();
      parts.push({ kind: "heading", level: Number(content[2]), text, line });
    } else if (type === "inline" || type === "tag") {
      parts.push({ kind: "prose", text: content, line });
    } else if (type === "fence" || type === "code_block") {
      parts.push({
        kind: "block",
        info: token.info.trim(),
        text: content.replace(/\n$/, ""),
        line,
        textLine: type === "fence" ? line + 1 : line,
        lead: previous?.type === "paragraph_close" ? (parts.at(-1)?.text ?? "") : "",
        fence: markup,
        ...(token.meta?.extended === true && { extended: true }),
      });
    }
    previous = token;
  }
  return parts;
}

export function readBlocks(source: string, format: Format): Block[] {
  return readParts(source, format).filter((part) => part.kind === "block");
}

/** The parser keeps five numbers for each line, even a blank one. */
function limitLines(source: string): void {
  if (source.length <= MAX_LINES) return;
  const lineEnd = /\r\n?|\n/g;
  for (let line = 1; lineEnd.test(source); line++) {
    if (line > MAX_LINES) {
      const limit = MAX_LINES.toLocaleString("en");
      throw new LineError(line, `The file is over the line limit of ${limit}. Split it.`);
    }
  }
}
