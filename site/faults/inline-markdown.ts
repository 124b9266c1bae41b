import MarkdownIt from "markdown-it";
import { link } from "../link.ts";

// Its default is to escape HTML, so `<script>` in a fault's words stays text.
const markdown = new MarkdownIt();
markdown.normalizeLink = (url: string): string => (/^\/(?!\/)/.test(url) ? link(url) : url);

export function inlineHtml(text: string): string {
  return markdown.renderInline(text);
}
