export interface DocsOptions {
  /** Files, folders and globs. */
  files: string[];
  /** Values for the placeholders in requests. */
  vars?: Record<string, string>;
  match?: "exact" | "shape";
  /** Also send methods other than GET, HEAD and OPTIONS. */
  allowWrites?: boolean;
  /** Places that are not compared, such as `body.items[*].id` or `header Location`. */
  ignore?: string[];
  /** The addresses on the page that stand for the target, such as `localhost:3000`. */
  host?: string[];
  /** Rewrite the stale values of documented responses in their files. */
  update?: boolean;
  /** How many independent reads may be under way at once. Default: 1. */
  jobs?: number;
  /** Where `files` are looked for, and what reported paths start from. */
  cwd?: string;
}
