import rss from "@astrojs/rss";
import type { APIContext } from "astro";
import { feedOf } from "../../changelog/feed.ts";
import { readChangelog } from "../../changelog/read.ts";
import { link } from "../../link.ts";

export async function GET({ site }: APIContext): Promise<Response> {
  return rss(feedOf(await readChangelog(), new URL(link("/"), site).href));
}
