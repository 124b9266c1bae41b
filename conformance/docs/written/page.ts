import type { Format } from "../../text/markdown.ts";

export interface Page {
  /** The path from the working folder, spelt alike on every system. */
  file: string;
  text: string;
  /** Its format, if that is one that is not read. */
  unread?: string;
  /** Where it was read, and its bytes at that time. */
  source?: { path: string; bytes: Buffer };
}

export function formatOf({ file }: Page): Format {
  return /\.mdx$/i.test(file) ? "mdx" : "md";
}
