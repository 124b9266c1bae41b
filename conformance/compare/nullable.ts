import type { JsonTree } from "./json-tree.ts";

/**
 * The values of the page at which a null, on either side, is no difference of shape: those in a list
 * where some item of the server's has a type that the page shows at that place. Each comes with the
 * page's first sample there that is not null.
 */
export function nullableValues(
  expected: JsonTree,
  actual: JsonTree,
): Map<JsonTree, JsonTree | undefined> {
  const nullable = new Map<JsonTree, JsonTree | undefined>();
  const visit = (shown: JsonTree[], found: JsonTree[], inList: boolean, areItems = false): void => {
    if (shown.length === 0 || found.length === 0) return;
    const types = new Set(found.map(({ type }) => type));
    // A null among the samples of a list already stands for any null item.
    const covered = areItems && shown.some(({ type }) => type === "null") && shown.length > 1;
    if (inList && !covered && shown.some(({ type }) => types.has(type))) {
      const sample = shown.find(({ type }) => type !== "null");
      for (const value of shown) nullable.set(value, sample);
    }
    visit(shown.flatMap(itemsOf), found.flatMap(itemsOf), true, true);
    const members = membersOf(found);
    for (const [key, values] of membersOf(shown)) visit(values, members.get(key) ?? [], inList);
  };
  visit([expected], [actual], false);
  return nullable;
}

function itemsOf(tree: JsonTree): JsonTree[] {
  return tree.type === "array" ? tree.items.filter(({ type }) => type !== "gap") : [];
}

/** The values that each key has in any of these objects. */
function membersOf(trees: JsonTree[]): Map<string, JsonTree[]> {
  const members = new Map<string, JsonTree[]>();
  for (const tree of trees) {
    for (const [key, value] of tree.type === "object" ? tree.entries : []) {
      const values = members.get(key) ?? [];
      values.push(value);
      members.set(key, values);
    }
  }
  return members;
}
