import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { remarkKitCommand } from "./kit-command.ts";

const FILE = `vox-conformance-${manifest.version}.tgz`;
const KIT = `https://example.com/docs/${FILE}`;

/** The text of each block after the plugin has run on fences of `[text, meta]`. */
function shown(fences, more) {
  const address = { origin: "https://example.com", base: "/docs/", published: true, ...more };
  const children = fences.map(([value, meta]) => ({ type: "code", lang: "sh", meta, value }));
  remarkKitCommand({ root: "/", address })({ type: "root", children }, { path: "/page.mdx" });
  return children.map((node) => node.value ?? node.children[0].value);
}

test("the kit is run from its versioned address, unless it has been installed", () => {
  expect(shown([["npx conformance :3000"], ["npx conformance :3000", "installed"]])).toEqual([
    `npx --yes --allow-remote=all ${KIT} :3000`,
    "npx --no-install conformance :3000",
  ]);
});

test("an install downloads the file first, and keeps its prompt and flags", () => {
  expect(shown([["$ npm install --save-dev $SITE/vox-conformance.tgz"]])).toEqual([
    `$ curl -fO ${KIT}\n$ npm install --save-dev ./${FILE}`,
  ]);
});

test("with no address, a command names $SITE and the page explains it once", () => {
  const command = `npx --yes --allow-remote=all $SITE/${FILE}`;
  expect(shown([["npx conformance"], ["npx conformance"]], { published: false })).toEqual([
    command,
    expect.stringMatching(/^Replace \$SITE/),
    command,
  ]);
});

test("the repository's address is filled in", () => {
  const repository = "https://example.com/owner/name";
  expect(shown([["npm install git+$REPOSITORY"]], { repository })).toEqual([
    `npm install git+${repository}`,
  ]);
});
