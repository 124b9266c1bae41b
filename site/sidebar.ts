import { pathOfPage } from "../conformance/suite/manual/page.ts";
import { listPages } from "../conformance/suite/manual/pages.ts";

export interface Section {
  label: string;
  collapsed?: boolean;
  /** Each page by its slug, such as `conformance/probe`. */
  items: string[];
}

const RECIPES = [
  "route-groups",
  "admin-guard",
  "session",
  "jwt",
  "permissions",
  "cors",
  "rate-limit",
  "error-handling",
  "request-logger",
  "database",
  "templates",
  "form-actions",
  "uploads",
  "static-files",
  "cache",
  "server-sent-events",
  "websocket",
  "rewrite",
  "maintenance",
  "organising",
  "admin",
];

const SECTIONS: Section[] = [
  {
    label: "Learn Vox",
    items: [
      "start",
      "usage",
      "middleware",
      "routing",
      "request",
      "response",
      "context",
      "run",
      "testing",
      "deploy",
      "playground",
    ],
  },
  {
    label: "Recipes",
    collapsed: true,
    items: ["recipes", ...RECIPES.map((id) => `recipes/${id}`)],
  },
  { label: "Reference", items: ["go-api", "known-issues", "upgrade", "api", "wire", "comparison"] },
  {
    label: "Check a server",
    collapsed: true,
    items: [
      "conformance",
      "conformance/probe",
      "conformance/sign-in",
      "conformance/openapi",
      "conformance/docs",
      "conformance/suite",
      "conformance/ci",
      "conformance/vitest",
      "conformance/porting",
      "conformance/faults",
      "conformance/matrix",
      "conformance/cli",
      "conformance/settings",
      "conformance/probe-rules",
      "conformance/docs-rules",
      "conformance/checks",
      "conformance/limits",
    ],
  },
  {
    label: "Project",
    collapsed: true,
    items: ["changelog", "contributing", "architecture", "benchmarks"],
  },
];

/**
 * The sidebar. A page that is not listed above joins the section of its folder, or else the first,
 * so a new page needs no entry. A listed page that does not exist is left out.
 */
export function sidebarOf(root: string): Section[] {
  const slugs = listPages(root)
    .map((file) => pathOfPage(file).slice(1, -1))
    .filter((slug) => slug !== "");
  const unlisted = slugs.filter((slug) => !SECTIONS.some(({ items }) => items.includes(slug)));
  const homeOf = (slug: string): Section | undefined =>
    SECTIONS.find(({ items }) => items.includes(slug.split("/")[0] ?? "")) ?? SECTIONS[0];

  return SECTIONS.map((section) => ({
    ...section,
    items: [
      ...section.items.filter((slug) => slugs.includes(slug)),
      ...unlisted.filter((slug) => homeOf(slug) === section),
    ],
  })).filter(({ items }) => items.length > 0);
}
