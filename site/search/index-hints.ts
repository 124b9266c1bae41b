import escapeHtml from "escape-html";

/** What reads badly in an excerpt. */
export const UNINDEXED = [
  // Exchanges, reports, commands and sample pages.
  'pre:not([data-language="go"], [data-language="ts"], [data-language="yaml"])',
  // The lines of an example that its page hides, and the labels of its tabs.
  ".example .rest",
  "[role=tablist]",
];

/**
 * How much a match counts in each field of a page's metadata. What a page says that it is about
 * outranks a word that it only uses often. Its description goes into `guide`, `recipes` or
 * `conformance`, so that on equal terms the guide to Vox comes first and the kit's pages last.
 */
export const META_WEIGHTS = {
  title: 4,
  guide: 6,
  recipes: 3.5,
  conformance: 2.5,
  headings: 2,
  checks: 0.5,
};

interface Page {
  /** Such as `recipes/cors`. */
  slug: string;
  description: string;
  headings: string[];
}

/** A block of code, or inline code or a link that holds only text. */
const CODE_OR_LINK = /<pre\b.*?<\/pre>|<(code|a)\b[^>]*>[^<]+<\/\1>/gs;
const ID_SHAPE = /[a-z0-9-]+\/[a-z0-9-]+/g;
const START_LINE = /HTTP\/1\.\d \d|\/\S* HTTP\/1/;

export interface KnownIds {
  /** The ids of the manual's checks, each of which belongs to the page that has its exchanges. */
  checks: ReadonlySet<string>;
  /** The ids of the probe's rules, which belong to any page that names them. */
  rules: ReadonlySet<string>;
}

/**
 * Prepares a page's HTML for Pagefind. Ids move from its text to its metadata, so a search for one
 * still finds the page, and no excerpt shows an id or a raw exchange.
 */
export function withIndexHints(html: string, page: Page, known: KnownIds): string {
  const own = new Set(Array.from(html.matchAll(/(?<= data-check=")[^"]+/g), ([id]) => id));
  const marked = html.replace(CODE_OR_LINK, (element) => {
    const text = element.replace(/<[^>]*>/g, "");
    const names = text.match(ID_SHAPE) ?? [];
    const ids = names.filter((name) => known.checks.has(name) || known.rules.has(name));
    for (const id of ids) if (known.rules.has(id)) own.add(id);
    const ignored = ids.length > 0 || START_LINE.test(text);
    return ignored ? element.replace(/^<\w+/, "$& data-pagefind-ignore") : element;
  });
  const part = /^(recipes|conformance)\b/.exec(page.slug)?.[0] ?? "guide";
  const fields = {
    [part]: page.description,
    headings: page.headings.join(". "),
    checks: [...own].join(" "),
  };
  const metadata = Object.entries(fields).map(
    ([name, value]) =>
      `<template data-pagefind-meta="${name}[data-value]" data-value="${escapeHtml(value)}"></template>`,
  );
  return marked + metadata.join("");
}
