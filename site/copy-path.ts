/** The path of a page's Markdown copy: `/middleware.md` for `/middleware/`. */
export function copyPathOf(path: string): string {
  return path === "/" ? "/index.md" : path.replace(/\/$/, ".md");
}
