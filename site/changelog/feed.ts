import type { RSSOptions } from "@astrojs/rss";
import escapeHtml from "escape-html";
import { underBase } from "../address.ts";
import { CHANGELOG_PATH } from "./entry.ts";
import type { LinkedEntry, Reference } from "./read.ts";

/** `siteUrl` includes the path that the site lives under. */
export function feedOf(entries: readonly LinkedEntry[], siteUrl: string): RSSOptions {
  const anchor = ({ label, path }: Reference): string =>
    `<a href="${escapeHtml(underBase(siteUrl, path))}">${escapeHtml(label)}</a>`;
  const list = (label: string, items: string[]): string =>
    items.length === 0 ? "" : `<p>${label}: ${items.join(", ")}</p>`;

  return {
    title: "vox-conformance changelog",
    description: "What changed in the manual for Vox, and why.",
    site: underBase(siteUrl, CHANGELOG_PATH),
    customData: "<language>en-gb</language>",
    items: entries.map(({ name, title, date, summary, pages, checks, removed }) => ({
      title,
      pubDate: date,
      link: underBase(siteUrl, `${CHANGELOG_PATH}#${name}`),
      // Feed readers take a description as HTML.
      description: [
        `<p>${escapeHtml(summary)}</p>`,
        list("Pages", pages.map(anchor)),
        list("Now tested by", checks.map(anchor)),
        list("No longer promised", removed.map(escapeHtml)),
      ].join(""),
    })),
  };
}
