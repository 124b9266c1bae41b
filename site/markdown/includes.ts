import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import type { VFile } from "vfile";
import { InputError } from "../../conformance/input-error.ts";
import { readExample, readSource } from "../examples/files.ts";
import { attributeOf, isJsx, type JsxElement } from "./jsx.ts";
import { fileName, pageError } from "./page-error.ts";

/** Reads what each `<Example>` and `<Source>` names, here, where a mistake still has a line. */
export function remarkIncludes(root: string): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    visit(tree, (node) => {
      if (!isJsx(node)) return;
      try {
        if (node.name === "Example") readExample(root, textOf(node, "id"));
        if (node.name !== "Source") return;
        const region = attributeOf(node, "region") && textOf(node, "region");
        readSource(root, textOf(node, "file"), region);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const line = node.position?.start.line ?? 1;
        throw pageError([{ file: fileName(root, file), line, message: error.message }]);
      }
    });
  };
}

function textOf(element: JsxElement, name: string): string {
  const value = attributeOf(element, name)?.value;
  if (typeof value === "string") return value;
  throw new InputError(`<${element.name}> needs ${name}="…", in quotes.`);
}
