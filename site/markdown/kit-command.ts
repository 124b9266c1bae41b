import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import type { VFile } from "vfile";
import manifest from "../../package.json" with { type: "json" };
import { type Address, underBase } from "../address.ts";
import { SITE_VARIABLE, versionedKit } from "../kit-path.ts";
import { GUIDE_PAGE } from "./guide.ts";
import { jsxElement } from "./jsx.ts";
import { fileName } from "./page-error.ts";

interface Options {
  root: string;
  address: Address;
}

const COMMANDS = /^(sh|bash|shell|console|yaml)$/;
const FILE = versionedKit(manifest.version);
const KIT = `${SITE_VARIABLE}/${FILE}`;
const INSTALL = /^(.*?)(npm install .*)\$SITE\/vox-conformance\.tgz$/gm;
/** What a reader is told, once a page, about an address that the build was not given. */
const NOTES = {
  [SITE_VARIABLE]: "the address of this manual's home page, without its last slash",
  $REPOSITORY: "the address of the project's repository",
};

/**
 * On npm, `conformance` is someone else's package. So a page's `npx conformance` becomes the kit at
 * this site's address or, in a fence marked `installed`, a command that downloads nothing. npm 12
 * refuses an address without `--allow-remote`, in a later `npm ci` too, so an install from this site
 * becomes a download and an install of the file. `$SITE/` and `$REPOSITORY` get their addresses.
 */
export function remarkKitCommand({ root, address }: Options): (tree: Root, file: VFile) => void {
  const site = address.published ? address.origin + underBase(address.base, "") : SITE_VARIABLE;
  return (tree, file) => {
    // A contributor works in the checkout, where the command is ours.
    if (fileName(root, file) === GUIDE_PAGE) return;
    const unexplained = new Map(Object.entries(NOTES));
    visit(tree, "code", (fence, index = 0, parent) => {
      if (!COMMANDS.test(fence.lang ?? "")) return;
      const installed = /\binstalled\b/.test(fence.meta ?? "");
      const kit = installed ? "--no-install conformance" : `--yes --allow-remote=all ${KIT}`;
      fence.value = fence.value
        .replace(/\bnpx conformance(?![\w-])/g, () => `npx ${kit}`)
        .replace(
          INSTALL,
          (_, prompt, install) => `${prompt}curl -fO ${KIT}\n${prompt}${install}./${FILE}`,
        )
        .replaceAll(`${SITE_VARIABLE}/`, () => `${site}/`)
        .replaceAll("$REPOSITORY", (variable) => address.repository ?? variable);
      for (const [variable, meaning] of unexplained) {
        if (!fence.value.includes(variable)) continue;
        unexplained.delete(variable);
        const value = `Replace ${variable} with ${meaning}.`;
        // A browser fills in the site's address by itself, and then hides that note.
        const hidden = variable === SITE_VARIABLE && { class: "site-note" };
        const attributes = { ...hidden, "data-pagefind-ignore": "" };
        parent?.children.splice(
          index + 1,
          0,
          jsxElement("p", attributes, [{ type: "text", value }]),
        );
      }
    });
  };
}
