import { display, type Field, type Row, shownFields } from "./fields.ts";
import { viewOf } from "./view.ts";
import type { ModelVisit } from "./visit.ts";

const CHUNK_LENGTH = 32 * 1024;

/** A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. */
function cellOf(field: Field, row: Row): string {
  const cell = display(field, row);
  return field.type !== "number" && /^\s*[-=+@－＝＋＠]/.test(cell) ? `'${cell}` : cell;
}

function csvLine(cells: string[]): string {
  const quoted = (cell: string): string =>
    /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return `${cells.map(quoted).join(",")}\n`;
}

async function* csv(fields: Field[], rows: AsyncIterable<Row>): AsyncGenerator<string> {
  // The byte-order mark tells Excel that the file is UTF-8.
  let chunk = `\uFEFF${csvLine(fields.map(({ label = "" }) => label))}`;
  for await (const row of rows) {
    chunk += csvLine(fields.map((field) => cellOf(field, row)));
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

/** Sends the rows as they are read, so the export can be of any size. */
export function exportList(v: ModelVisit): void {
  const fields = shownFields(v.model).filter(({ type }) => type !== "password");
  v.res.body = csv(fields, v.store.each(v.model, viewOf(v).query()));
  v.res.header.set("Content-Type", "text/csv; charset=utf-8");
  v.res.header.set("Content-Disposition", `attachment; filename="${v.model.slug}.csv"`);
}
