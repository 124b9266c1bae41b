import { defineConfig, type Rolldown } from "tsdown";
import { freezeCheckout } from "./scripts/build/freeze.ts";
import { bundleLicences } from "./scripts/build/licences.ts";
import { shipSchema } from "./scripts/build/schema.ts";

/**
 * An `import` of a built-in module reads all its exports, even those that Node loads on demand:
 * `node:http` then brings a second undici, for its WebSocket. This reads only those that are used.
 */
const lazyBuiltins: Rolldown.Plugin = {
  name: "lazy-builtins",
  renderChunk: (code, { fileName }) =>
    fileName.endsWith(".js")
      ? code.replace(
          /^import (\{.*\}) from ("node:[\w/]+");$/gm,
          (_line, names: string, id: string) =>
            `const ${names.replaceAll(" as ", ": ")} = process.getBuiltinModule(${id});`,
        )
      : null,
};

/** The kit sends neither HTTP/2 nor `FormData`, and loading these would take a tenth of a run. */
const leanUndici: Rolldown.Plugin = {
  name: "lean-undici",
  load: (id) =>
    /undici.lib.(dispatcher.client-h2|web.fetch.body)\.js$/.test(id)
      ? "module.exports = {};"
      : null,
};

const CHUNKS = [
  // The TypeScript twin shares these with the kit, and must not load the kit for them.
  { name: "shared", test: /core.header\.ts$|escape-html/, priority: 1 },
  // Every run needs these and what they import. Node loads one file faster than twenty.
  { name: "kit", test: /conformance.(run.modes|plan.verify|report.reporters.format)\.ts$/ },
];

export default defineConfig({
  entry: {
    cli: "conformance/cli/main.ts",
    index: "conformance/index.ts",
    vitest: "conformance/vitest.ts",
    reference: "reference-impl/index.ts",
    middleware: "reference-impl/middleware/index.ts",
  },
  target: "node20",
  fixedExtension: false,
  dts: true,
  // An example reads its stylesheet from beside its own code.
  copy: ["examples/*/*.css"],
  env: { SITE_URL: process.env.SITE_URL ?? "" },
  // Libraries are dev dependencies, and only the parts that we use are bundled.
  deps: { onlyBundle: false },
  // jsonc-parser's `main` is UMD, whose requires no bundler can follow.
  inputOptions: { resolve: { mainFields: ["module", "main"] }, checks: { pluginTimings: false } },
  outputOptions: { codeSplitting: { groups: CHUNKS } },
  logLevel: "warn",
  plugins: [freezeCheckout(), lazyBuiltins, leanUndici, bundleLicences(), shipSchema()],
});
