import type { AccessCell, AccessTable } from "../model/access.ts";
import { count } from "../text/wording.ts";
import { printable } from "./visible.ts";

export const ACCESS_HEADING = "Who could reach what";

const RESULTS = { reached: "reached", refused: "refused", own: "own data", unclear: "unclear" };

interface ShownCell {
  text: string;
  tone: "failed" | "passed" | "skipped";
}

interface ShownRow {
  name: string;
  cells: ShownCell[];
}

/**
 * The table in words. One of more than `most` routes puts those with a wrong cell first, has one row
 * for routes with the same cells, and ends at `most` rows.
 */
export function showAccess(
  { callers, routes }: AccessTable,
  most: number,
): { head: string[]; rows: ShownRow[]; leftOut: number } {
  const head = ["Route", ...callers.map(printable)];
  const all = routes.map(({ route, cells }) => ({
    name: printable(route),
    cells: cells.map(showCell),
  }));
  if (all.length <= most) return { head, rows: all, leftOut: 0 };

  const isWrong = ({ cells }: ShownRow): boolean => cells.some(({ tone }) => tone === "failed");
  const alike = new Map<string, { first: ShownRow; total: number }>();
  for (const row of [...all.filter(isWrong), ...all.filter((row) => !isWrong(row))]) {
    const key = JSON.stringify(row.cells);
    const { first = row, total = 0 } = alike.get(key) ?? {};
    alike.set(key, { first, total: total + 1 });
  }
  const shown = [...alike.values()].slice(0, most);
  return {
    head,
    rows: shown.map(({ first, total }) =>
      total === 1 ? first : { ...first, name: `${first.name} and ${count(total - 1, "other")}` },
    ),
    leftOut: shown.reduce((left, { total }) => left - total, all.length),
  };
}

function showCell(cell: AccessCell | null): ShownCell {
  if (!cell) return { text: "-", tone: "skipped" };
  const text = [cell.wrong && "✗", cell.status, RESULTS[cell.result]].filter(Boolean).join(" ");
  if (cell.wrong) return { text, tone: "failed" };
  return { text, tone: cell.result === "reached" || cell.result === "own" ? "passed" : "skipped" };
}
