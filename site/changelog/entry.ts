import { z } from "astro/zod";

export const ENTRIES_FOLDER = "site/content/changelog";
export const CHANGELOG_PATH = "/changelog/";
export const FEED_PATH = "/changelog/rss.xml";

export const entrySchema = z.strictObject({
  title: z.string().min(1),
  /** One or two sentences, for the feed. */
  summary: z.string().min(1),
  /** Where the change was made, if not in this manual. */
  source: z.string().optional(),
  /** The paths of the pages that changed. */
  pages: z.array(z.string()),
  /** The checks that changed, or that guard the change. */
  checks: z.array(z.string()).default([]),
  /** The checks that this change withdraws. */
  removed: z.array(z.string()).default([]),
});

export interface Entry extends z.infer<typeof entrySchema> {
  /** Its file's name, such as `2025-12-03-routes-run-first`, which is also its anchor. */
  name: string;
}

/** The day with which an entry's name starts, if the name is well formed. */
export function dateOf(name: string): Date | undefined {
  const day = /^(\d{4}-\d\d-\d\d)(-[a-z0-9]+)+$/.exec(name)?.[1];
  const date = new Date(day ?? Number.NaN);
  // 30 February would roll over into March.
  return day && date.toJSON()?.startsWith(day) ? date : undefined;
}
