import { readFileSync } from "node:fs";
import { compile } from "@mdx-js/mdx";
import remarkGfm from "remark-gfm";
import { expect, test } from "vitest";
import { ALL_OPTIONS } from "../../conformance/options/options.ts";
import { remarkOptions } from "./reference.ts";

test("the command reference has a row for each option", async () => {
  const page = readFileSync(new URL("../content/docs/conformance/cli.mdx", import.meta.url));
  const compiled = String(await compile(page, { remarkPlugins: [remarkGfm, remarkOptions] }));
  const missing = ALL_OPTIONS.filter(
    ({ name, flag }) => !compiled.includes(flag ? `--${flag}` : `"${name}"`),
  );
  expect(missing).toEqual([]);
  expect(compiled).toContain('"--match exact|shape"');
});
