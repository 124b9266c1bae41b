import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import type { VFile } from "vfile";
import { InputError } from "../../conformance/text/input-error.ts";
import { canShow, excerptOf, isWrong, termsOf } from "../examples/excerpt.ts";
import { readExample, readSource } from "../examples/files.ts";
import { attributeOf, isJsx, type JsxElement } from "./jsx.ts";
import { fileName, pageError } from "./page-error.ts";

interface Options {
  root: string;
  /** Leaves out what is missing, with a warning. */
  draft: boolean;
}

/** Validates each `<Example>` and `<Source>` now, while an error can still name its line. */
export function remarkIncludes({ root, draft }: Options): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    visit(tree, (node) => {
      if (!isJsx(node)) return;
      try {
        if (node.name === "Example") checkExample(root, node);
        if (node.name !== "Source") return;
        const region = attributeOf(node, "region") && textOf(node, "region");
        readSource(root, textOf(node, "file"), region);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const line = node.position?.start.line ?? 1;
        const located = pageError([{ file: fileName(root, file), line, message: error.message }]);
        if (!draft) throw located;
        console.warn(located.message);
        Object.assign(node, { name: null, attributes: [] });
      }
    });
  };
}

function checkExample(root: string, element: JsxElement): void {
  const id = textOf(element, "id");
  const { go, typescript } = readExample(
    root,
    id,
    attributeOf(element, "file") && textOf(element, "file"),
  );
  const terms = termsOf(attributeOf(element, "show") && textOf(element, "show"));
  const unknown = terms.find((term) => !canShow(go, term) && !canShow(typescript, term));
  if (unknown) throw new InputError(`No statement of ${id} has "${unknown}" in its first line.`);

  const lines = [go, typescript].flatMap((program) => excerptOf(program, terms));
  if (element.children.length === 0 && lines.some(({ text, shown }) => shown && isWrong(text))) {
    throw new InputError(
      `${id} is marked WRONG. Say what is right between <Example> and </Example>.`,
    );
  }
}

function textOf(element: JsxElement, name: string): string {
  const value = attributeOf(element, name)?.value;
  if (typeof value === "string") return value;
  throw new InputError(`<${element.name}> needs ${name}="…", in quotes.`);
}
