// Expressive Code's <Code> component reads plugins from this file only.
export { codeBlocks as default } from "./site/styles/code-blocks.ts";
