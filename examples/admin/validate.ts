import { type Field, itemsOf, problemWith, type Row, type Table } from "./fields.ts";
import { allGrants } from "./inputs.ts";
import { findOne, type Reader } from "./store.ts";
import type { ModelVisit } from "./visit.ts";

const UNKNOWN = "Choose one of the options.";
export const RETYPE = "Type the password again.";

/** Goes through the model's fields, not the form's, so a forged one is never read. */
export async function readForm(
  v: ModelVisit,
  store: Reader,
  old?: Row,
): Promise<{ changes: Row; problems: Row }> {
  const [changes, problems]: [Row, Row] = [{}, {}];
  for (const field of v.model.fields) {
    if (field.readOnly || field.hidden) continue;
    const [value, problem] = await readField(v, store, field, old);
    if (field.type !== "password") changes[field.name] = value;
    if (problem) problems[field.name] = problem;
  }
  return { changes, problems };
}

/** Gives the value to store, or else what was typed and what is wrong with it. */
async function readField(
  v: ModelVisit,
  store: Reader,
  field: Field,
  old?: Row,
): Promise<[string, string]> {
  const { name, type, target } = field;
  const sent = v.form.get(name) ?? "";
  if (type === "password") {
    if (sent === "" && v.form.getAll("_retype").includes(name)) return ["", RETYPE];
    // An empty password keeps the old one.
    return ["", sent === "" && old ? "" : problemWith(field, sent)];
  }

  let value = sent.replaceAll("\r\n", "\n").trim();
  const ticked = v.form.getAll(name).filter((item) => item !== "");
  if (type === "boolean") value ||= "no";
  if (type === "grants") {
    const known = allGrants(v.models);
    value = known.filter((grant) => ticked.includes(grant)).join(",");
    if (ticked.some((grant) => !known.includes(grant))) return [value, UNKNOWN];
  }
  if (target) {
    // Checkboxes send labels, and a drop-down list sends an id.
    const [key, keys] = field.many ? [target.columns[0], ticked] : ["id", value ? [value] : []];
    const ids = await idsOf(store, target, key, keys, old?.[name]);
    if (ids.length < new Set(keys).size) return [field.many ? ids.join(",") : value, UNKNOWN];
    value = ids.join(",");
  }

  const problem = problemWith(field, value);
  if (problem) return [value, problem];
  if (type === "number" && value) value = String(Number(value));
  const holder =
    field.unique && value ? await findOne(store, v.model, { [name]: value }) : undefined;
  if (!holder || holder.id === old?.id) return [value, ""];
  return [
    value,
    `That ${v.model.noun} already exists${holder.trashed === "yes" ? ", in the trash" : ""}.`,
  ];
}

/** Leaves out a row that is missing, or is in the trash and not among the `kept` ids. */
async function idsOf(
  store: Reader,
  target: Table,
  key: string,
  keys: string[],
  kept = "",
): Promise<number[]> {
  const ids = new Set<number>();
  for (const value of new Set(keys)) {
    const row = await findOne(store, target, { [key]: value });
    if (!row || (row.trashed === "yes" && !itemsOf(kept).includes(row.id ?? ""))) continue;
    ids.add(Number(row.id));
  }
  return [...ids].sort((a, b) => a - b);
}
