import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import { underBase } from "../address.ts";
import { attributeOf, isJsx } from "./jsx.ts";

/** Pages link from the site's root, as in `/middleware/`. This adds the path that the site is under. */
export function remarkBaseLinks(base: string): (tree: Root) => void {
  const rebase = (url: string): string => (/^\/(?!\/)/.test(url) ? underBase(base, url) : url);
  return (tree) => {
    visit(tree, (node) => {
      if ("url" in node) node.url = rebase(node.url);
      if (!isJsx(node)) return;
      for (const attribute of [attributeOf(node, "href"), attributeOf(node, "src")]) {
        if (typeof attribute?.value === "string") attribute.value = rebase(attribute.value);
      }
    });
  };
}
