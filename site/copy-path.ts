/** Where the Markdown copy of the page at `path` stands: `/middleware.md` for `/middleware/`. */
export function copyPathOf(path: string): string {
  return path === "/" ? "/index.md" : path.replace(/\/$/, ".md");
}
