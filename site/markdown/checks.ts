import type { Link, Paragraph, PhrasingContent, Root } from "mdast";
import type { MdxJsxFlowElement } from "mdast-util-mdx";
import { visit } from "unist-util-visit";
import type { VFile } from "vfile";
import type { PageCheck } from "../../conformance/suite/manual/manual.ts";
import { PAGES_FOLDER, readPage } from "../../conformance/suite/manual/page.ts";
import { jsxElement } from "./jsx.ts";
import { fileName, pageError } from "./page-error.ts";

/** Replaces each promise and its fence with a `<Check>`, which holds what the kit read there. */
export function remarkChecks(root: string): (tree: Root, file: VFile) => void {
  return (tree, vfile) => {
    const file = fileName(root, vfile);
    if (!file.startsWith(`${PAGES_FOLDER}/`) || !file.endsWith(".mdx")) return;
    const { checks, problems } = readPage(file, String(vfile));
    if (problems.length > 0) throw pageError(problems);

    const waiting = new Map(checks.map((check) => [check.line, check]));
    visit(tree, "code", (fence, index = 0, parent) => {
      const check = waiting.get(fence.position?.start.line ?? 0);
      const promise = parent?.children[index - 1];
      if (!check || !parent || promise?.type !== "paragraph") return;
      waiting.delete(check.line);
      parent.children.splice(index - 1, 2, checkElement(check, promise));
      return index;
    });

    // The kit would run these checks, so it is an error if the page cannot show them.
    const message = "Put the promise, a blank line and this fence side by side, outside any tag.";
    const unseen = [...waiting.keys()].map((line) => ({ file, line, message }));
    if (unseen.length > 0) throw pageError(unseen);
  };
}

function checkElement(check: PageCheck, promise: Paragraph): MdxJsxFlowElement {
  const links = check.folded ? takeLinks(promise) : [];
  const last = promise.children.at(-1);
  if (last?.type === "text") last.value = last.value.replace(/:$/, ".");
  const list = links.flatMap((link, index): PhrasingContent[] =>
    index === 0 ? [link] : [{ type: "text", value: ", " }, link],
  );
  return jsxElement("Check", { json: JSON.stringify(check) }, [
    jsxElement("span", {}, promise.children),
    ...(links.length > 0 ? [jsxElement("span", { slot: "links" }, list)] : []),
  ]);
}

/** A folded check's sentence is a button, which cannot contain a link. Its links go inside the fold. */
function takeLinks(promise: Paragraph): Link[] {
  const links: Link[] = [];
  visit(promise, "link", (link, index = 0, parent) => {
    links.push(structuredClone(link));
    parent?.children.splice(index, 1, ...link.children);
    return index;
  });
  return links;
}
