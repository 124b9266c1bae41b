import type { Root, RootContent } from "mdast";
import type { PageCheck } from "../../conformance/suite/manual/manual.ts";
import { attributeOf, isJsx, jsxElement } from "./jsx.ts";

/** Folded checks in a row, with an `<Example folded>` before them, become one line of the page. */
export function remarkFolds(): (tree: Root) => void {
  return (tree) => {
    const runs: RootContent[][] = [];
    for (const node of tree.children) {
      const run = runs.at(-1);
      if (run?.some(startsFold) && checkIn(node)?.folded) run.push(node);
      else runs.push([node]);
    }
    tree.children = runs.flatMap((run, at) => {
      const example = run.some(isFoldedExample);
      if (run.length === 1 && !example) return run;
      const checks = run.flatMap((node) => checkIn(node) ?? []);
      const more = !example && runs[at - 1]?.some(checkIn) ? "more " : "";
      const counted = `${checks.length} ${more}${checks.length === 1 ? "case" : "cases"}`;
      const label = !example ? counted : checks.length > 0 ? `Example and ${counted}` : "Example";
      const failed = checks.filter(({ voxFault }) => voxFault).length;
      return jsxElement("Fold", { label, failed: String(failed) }, run);
    });
  };
}

function startsFold(node: RootContent): boolean {
  return isFoldedExample(node) || checkIn(node)?.folded === true;
}

function isFoldedExample(node: RootContent): boolean {
  return isJsx(node) && node.name === "Example" && attributeOf(node, "folded") !== undefined;
}

function checkIn(node: RootContent): PageCheck | undefined {
  if (!isJsx(node) || node.name !== "Check") return undefined;
  return JSON.parse(String(attributeOf(node, "json")?.value));
}
