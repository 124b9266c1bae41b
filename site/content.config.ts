import { defineCollection } from "astro:content";
import { docsLoader, i18nLoader } from "@astrojs/starlight/loaders";
import { docsSchema, i18nSchema } from "@astrojs/starlight/schema";
import { glob } from "astro/loaders";
import { z } from "astro/zod";
import { ENTRIES_FOLDER, entrySchema } from "./changelog/entry.ts";

export const collections = {
  docs: defineCollection({
    loader: docsLoader(),
    // Search engines and llms.txt both show the description.
    schema: docsSchema({ extend: z.object({ description: z.string().min(1) }) }),
  }),
  changelog: defineCollection({
    loader: glob({ base: ENTRIES_FOLDER, pattern: "*.mdx" }),
    schema: entrySchema,
  }),
  i18n: defineCollection({ loader: i18nLoader(), schema: i18nSchema() }),
};
