import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Nodes, Root } from "mdast";
import { VFile } from "vfile";
import type { Problem } from "../../../conformance/suite/manual/page.ts";
import { InputError } from "../../../conformance/text/input-error.ts";
import { remarkComponents } from "../../../site/markdown/components.ts";
import { remarkIncludes } from "../../../site/markdown/includes.ts";
import { isJsx, type JsxElement } from "../../../site/markdown/jsx.ts";
import { GENERATED } from "../../../site/options/reference.ts";
import { type Document, mdx, nodesOf, problemAt } from "../project/documents.ts";

const COMPILED = /^(go|golang|[cm]?[jt]sx?|typescript|javascript)$/i;

/** What parses as MDX, and would still stop the site's build or escape the compiler. */
export function markupProblems(root: string, document: Document): Problem[] {
  const declared = declaredNames(root, document.tree);

  function mistakeIn(node: Nodes): string | undefined {
    if (node.type === "code" && COMPILED.test(node.lang ?? "")) {
      return `No compiler sees this ${node.lang} block. Put the code in a file, and show it with <Example id="…" /> or <Source file="…" />.`;
    }
    if (node.type === "code" && node.lang === "http" && document.file.endsWith(".md")) {
      return "A page with checks must be MDX. Rename it to end in .mdx.";
    }
    if (node.type === "mdxTextExpression" || node.type === "mdxFlowExpression") {
      const name = /^\s*\{?([A-Za-z_]\w*)[\w.-]*\}?\s*$/.exec(node.value)?.[1];
      if (!name || declared.has(name)) return undefined;
      return `MDX would run {${node.value}} as code. Put it in backticks.`;
    }
    if (node.type === "mdxjsEsm") {
      const lost = Array.from(
        node.value.matchAll(/["'](\.\.?\/[^"'?]+\.\w+)/g),
        ([, path]) => path,
      ).find((path = "") => !existsSync(join(root, dirname(document.file), path)));
      return lost && `There is no file ${lost}. The path starts at this page's folder.`;
    }
    if (!isJsx(node) || !/^[A-Z]\w*$/.test(node.name ?? "")) return undefined;
    return declared.has(node.name ?? "") || GENERATED.has(node.name ?? "")
      ? includeMistake(root, node)
      : `There is no component <${node.name}>. Correct its name, or import it.`;
  }

  return nodesOf(document.tree).flatMap((node) => {
    const mistake = mistakeIn(node);
    return mistake ? [problemAt(document, node, mistake)] : [];
  });
}

/** The words of the page's imports and exports, once the site has added its own. */
function declaredNames(root: string, tree: Root): Set<string> {
  const copy = { ...tree, children: [...tree.children] };
  remarkComponents.call(mdx as never, root)(copy);
  const code = copy.children.flatMap((node) => (node.type === "mdxjsEsm" ? [node.value] : []));
  return new Set(
    code
      .join("\n")
      .replace(/(["']).*?\1/g, "")
      .match(/\w+/g),
  );
}

/** Asks the site's own plugin about one tag at a time, since it stops at the first mistake. */
function includeMistake(root: string, element: JsxElement): string | undefined {
  const children = element.children.length > 0 ? [{ type: "text", value: "" }] : [];
  const alone = { type: "root", children: [{ ...element, children }] } as Root;
  try {
    remarkIncludes({ root, draft: false })(alone, new VFile({ path: join(root, "page") }));
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message.replace(/^page:\d+: /, "");
  }
}
