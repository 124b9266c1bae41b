import { join } from "node:path";
import { compile } from "@mdx-js/mdx";
import { expect, test } from "vitest";
import { ROOT } from "../testing/build.ts";
import { manualPlugins } from "./plugins.ts";

const FILE = "site/content/docs/sample.mdx";
const EXCHANGE = "GET / HTTP/1.1\n\nHTTP/1.1 200 OK";
const fence = (info) => `\`\`\`${info}\n${EXCHANGE}\n\`\`\``;

async function compiled(value, published = true) {
  const address = { origin: "https://example.com", base: "/docs/", published };
  const options = { jsx: true, remarkPlugins: manualPlugins(ROOT, address) };
  return String(await compile({ path: join(ROOT, FILE), value }, options));
}

test("root-relative links get the base, and no others", async () => {
  const page = await compiled(
    '[a](/run/) [b](//example.com/) [c](#top)\n\n<LinkCard href="/usage/" />',
  );
  expect(page.match(/(?<=href=")[^"]*/g)).toEqual([
    "/docs/run/",
    "//example.com/",
    "#top",
    "/docs/usage/",
  ]);
});

test("a page imports only what it uses and has not imported itself", async () => {
  const page = await compiled(
    'import Card from "./Card.astro";\n\n<Card />\n\n<Steps />\n\n<Steps />',
  );
  expect(page.match(/^import .*/gm)).toEqual([
    'import {Steps} from "@astrojs/starlight/components";',
    'import Card from "./Card.astro";',
  ]);
});

test("a promise and its fence become one check, in a list too", async () => {
  const item = `It answers.\n\n${fence("http MUST a/b")}`.replaceAll("\n", "\n  ");
  const page = await compiled(
    `- ${item}\n\nSo does [this](/run/).\n\n${fence("http MAY a/c folded")}`,
  );
  expect(page.match(/<Check /g)).toHaveLength(2);
  expect(page).not.toContain("language-http");
  expect(page).toMatch(/slot="links"><_components.a href="\/docs\/run\/">/);
});

test.for([
  [fence("http"), "Every exchange is a check"],
  [fence("http MUST a/b via=post"), 'There is no procedure "post"'],
  [
    '<Example id="terminate-erly" />',
    'There is no example "terminate-erly". Did you mean terminate-early?',
  ],
  ['<Example id="hello-world" show="guard" />', 'No statement of hello-world has "guard"'],
  ['<Example id="guard-after-route" />', "guard-after-route is marked WRONG. Say what is right"],
  ["<Example />", '<Example> needs id="…"'],
  ['<Source file="nowhere.ts" />', "There is no file nowhere.ts"],
  ['<Source file="site" />', "There is no file site"],
  ['<Source file="../x.ts" />', '"../x.ts" must be a path from the root'],
  ['<Source file="LICENSE" region="a" />', "LICENSE has no code between"],
])("%j is refused at its line", async ([mistake, message]) => {
  await expect(compiled(`A promise.\n\n${mistake}`)).rejects.toThrow(`${FILE}:3: ${message}`);
});

test("folded checks in a row are gathered, with a folded example before them", async () => {
  const check = (id, options = "") =>
    `It holds.\n\n${fence(`http SHOULD a/${id} folded ${options}`)}`;
  const page = await compiled(
    [
      ...[check("a"), check("b", "vox-fault"), "Prose.", check("alone"), "Prose.", check("c")],
      ...['<Example id="hello-world" folded />', check("d")],
    ].join("\n\n"),
  );
  expect(page.match(/<Fold [^>]*/g)).toEqual([
    '<Fold label="2 cases" failed="1"',
    '<Fold label="Example and 1 case" failed="0"',
  ]);
});
