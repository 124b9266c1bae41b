import { getCollection } from "astro:content";

export interface PageGroup<Item> {
  path: string;
  title: string;
  /** An id that no heading or check uses. */
  anchor: string;
  items: Item[];
}

/** `items` under the pages that they belong to, in the order that they came. */
export async function groupByPage<Item>(
  items: readonly Item[],
  pathOf: (item: Item) => string,
): Promise<PageGroup<Item>[]> {
  const pages = await getCollection("docs");
  return Array.from(Map.groupBy(items, pathOf), ([path, group]) => ({
    path,
    title: pages.find(({ id }) => `/${id}/` === path)?.data.title ?? path,
    anchor: `page${path.replaceAll("/", "-").slice(0, -1)}`,
    items: group,
  }));
}
