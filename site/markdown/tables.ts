import type { Root } from "mdast";
import { visit } from "unist-util-visit";

/** A wide table scrolls sideways on a phone, and a keyboard can scroll only what it can focus. */
export function remarkTables(): (tree: Root) => void {
  return (tree) => {
    visit(tree, "table", (table) => {
      table.data = { ...table.data, hProperties: { tabIndex: 0 } };
    });
  };
}
