import { VERBS } from "./accounts.ts";
import {
  display,
  type Field,
  itemsOf,
  labelOf,
  optionsOf,
  problemWith,
  type Row,
} from "./fields.ts";
import { type Html, html } from "./html.ts";
import type { Model } from "./schema.ts";
import { findAll } from "./store.ts";
import type { Visit } from "./visit.ts";

/** A reference to a model with more rows than this is typed as an id. */
const SELECT_LIMIT = 500;

interface Option {
  value: string;
  label: string;
}

/** What a field can be set to. Rows that it already refers to stay on offer, even in the trash. */
export async function choicesOf(
  v: Visit,
  field: Field,
  current = "",
): Promise<Option[] | undefined> {
  const { target } = field;
  if (!target) return optionsOf(field).map((value) => ({ value, label: value }));
  const query = { where: { trashed: "no" }, limit: field.many ? undefined : SELECT_LIMIT + 1 };
  if (!field.many && (await v.store.count(target, query)) > SELECT_LIMIT) return undefined;
  const rows = await findAll(v.store, target, { ...query, sort: target.columns[0] });
  for (const id of itemsOf(current).filter((id) => !rows.some((row) => row.id === id))) {
    rows.push(...(await findAll(v.store, target, { where: { id }, limit: 1 })));
  }
  return rows.map((row) => ({ value: row.id ?? "", label: labelOf(target, row) }));
}

/** A drop-down list, or a box for an id if there are too many choices. */
export function select(
  named: Html,
  choices: Option[] | undefined,
  chosen = "",
  blank?: string,
): Html {
  if (!choices) {
    return html`<input ${named} value="${chosen}" inputmode="numeric" placeholder="Its id">`;
  }
  const all = blank === undefined ? choices : [{ value: "", label: blank }, ...choices];
  const option = ({ value, label }: Option): Html =>
    html`<option value="${value}"${value === chosen && " selected"}>${label}</option>`;
  return html`<select ${named}>${all.map(option)}</select>`;
}

/** Every grant that the grid has a checkbox for. */
export function allGrants(models: Model[]): string[] {
  return ["*", ...models.flatMap(({ slug }) => [...VERBS, "*"].map((verb) => `${slug}.${verb}`))];
}

export function fixed(field: Field, row: Row = {}): Html {
  const value = display(field, row);
  return value ? html`<dl><dt>${field.label}</dt><dd>${value}</dd></dl>` : html``;
}

/**
 * A value that was stored under an older description may not suit the usual control, and the
 * browser would then change it without a word. This gives a control that holds it exactly.
 */
function fitted(field: Field, value: string): Field {
  if (value === "" || !problemWith(field, value)) return field;
  const options = optionsOf(field);
  if (options.length > 0) return { ...field, type: "choice", options: [value, ...options] };
  if (value.includes("\n")) return { ...field, type: "longText" };
  return field.type === "date" ? { ...field, type: "text" } : field;
}

/** `value` is what the control holds, and `old` is the row as it is stored. */
export async function input(
  v: Visit,
  described: Field,
  value: string,
  old?: Row,
  problem = "",
): Promise<Html> {
  const field = fitted(described, value);
  const { name, type } = field;
  const named = html`name="${name}" aria-invalid="${String(problem !== "")}"`;
  const error = problem && html`<strong>${problem}</strong>`;
  const labelled = (control: Html, hint?: string): Html => html`
  <label>${field.label} ${control} ${error || (hint && html`<small>${hint}</small>`)}</label>`;
  const group = (boxes: Html | Html[]): Html => html`
  <fieldset><legend>${field.label}</legend>${boxes}${error}</fieldset>`;
  const tick = (sent: string, label = "", isOn = false): Html =>
    html`<label class="tick"><input type="checkbox" name="${name}" value="${sent}"${isOn && " checked"}> ${label}</label>`;

  switch (type) {
    case "longText":
      return labelled(html`<textarea ${named} rows="6">${value}</textarea>`);
    case "number": {
      const padded = display(field, { [name]: value });
      const isExact = !problem && Number(padded) === Number(value);
      // Not type="number": Chrome drops a comma as it is typed, so 1,5 would be saved as 15.
      return labelled(html`<input ${named} value="${isExact ? padded : value}">`);
    }
    case "date":
      return labelled(html`<input ${named} value="${value}" type="date">`);
    case "boolean":
      return html`${tick("yes", field.label, value === "yes")}${error}`;
    case "password": {
      const control = html`<input ${named} type="password" autocomplete="new-password">`;
      return labelled(control, old && "Leave it empty to keep the old one.");
    }
    case "grants": {
      const everything = tick("*", "Everything, in later models too", itemsOf(value).includes("*"));
      return group([everything, grid(v.models, name, itemsOf(value))]);
    }
    case "choice":
    case "reference": {
      const choices = await choicesOf(v, field, old?.[name]);
      if (field.many) {
        const isOn = ({ value: id }: Option): boolean => itemsOf(value).includes(id);
        return group((choices ?? []).map((one) => tick(one.label, one.label, isOn(one))));
      }
      // Without a blank, the browser would pick the first option for a row that has none.
      const isOffered = choices?.some((choice) => choice.value === value);
      const needsBlank = !field.required || (!isOffered && (old || type === "reference"));
      const now = !choices && old?.[name] ? `Now: ${display(field, old)}` : "";
      return labelled(select(named, choices, value, needsBlank ? "" : undefined), now);
    }
    default:
      return labelled(html`<input ${named} value="${value}">`);
  }
}

function grid(models: Model[], name: string, granted: string[]): Html {
  const verbs = [...VERBS, "*"];
  const word = (verb: string): string => verb.replace("*", "all");
  const cell = ({ slug, title }: Model, verb: string): Html =>
    html`<td><input type="checkbox" name="${name}" value="${slug}.${verb}" aria-label="${title}: ${word(verb)}"${granted.includes(`${slug}.${verb}`) && " checked"}></td>`;
  const line = (model: Model): Html => html`
    <tr><th scope="row">${model.title}</th>${verbs.map((verb) => cell(model, verb))}</tr>`;
  return html`<table class="grid">
    <thead><tr><td></td>${verbs.map((verb) => html`<th scope="col">${word(verb)}</th>`)}</tr></thead>
    <tbody>${models.map(line)}</tbody>
  </table>
  <small>The other permissions on a model work only together with view.</small>`;
}
