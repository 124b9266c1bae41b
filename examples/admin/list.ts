import { can } from "./accounts.ts";
import { actionsOf } from "./bulk.ts";
import { display, fieldOf, labelOf, optionsOf, type Row } from "./fields.ts";
import { type Html, html } from "./html.ts";
import { choicesOf, select } from "./inputs.ts";
import type { Action, Model } from "./schema.ts";
import { findAll } from "./store.ts";
import { type View, viewOf } from "./view.ts";
import { type ModelVisit, redirect, render } from "./visit.ts";

const PAGE_SIZE = 25;
/** Counting every row would make a long list slow, so the count stops this far ahead. */
const COUNT_AHEAD = 1000;

export async function showList(v: ModelVisit): Promise<void> {
  const [view, actions] = [viewOf(v), actionsOf(v)];
  const [page, size] = [Number(view.params.page ?? 1), v.model.pageSize ?? PAGE_SIZE];
  const offset = (page - 1) * size;
  const most = offset + Math.max(size, COUNT_AHEAD);
  const total = await v.store.count(v.model, { ...view.query(), limit: most + 1 });
  const last = Math.max(1, Math.ceil(total / size));
  const at = (page: number): string => view.with("page", String(page)).at();
  // Such as after the last row of the last page has been deleted.
  if (page > last) return redirect(v, at(last));

  const rows =
    total > 0 ? await findAll(v.store, v.model, { ...view.query(), offset, limit: size }) : [];
  const place =
    total > most ? `Over ${most} found, page ${page}` : `${total} found, page ${page} of ${last}`;
  const found = (csrf: Html): Html => html`<form method="post">
  ${csrf}
  ${table(v.model, view, rows, actions)}
  <div class="bar">
    ${actions.map(({ name, label }) => html`<button name="_action" value="${name}">${label}</button>`)}
    <nav aria-label="Pages">
      <span>${place}</span>
      ${page > 1 && html`<a class="button" rel="prev" href="${at(page - 1)}">Previous</a>`}
      ${page < last && html`<a class="button" rel="next" href="${at(page + 1)}">Next</a>`}
    </nav>
  </div>
</form>`;
  const search = await searchForm(v, view);
  render(v, 200, v.model.title, (csrf) => {
    const results = rows.length > 0 ? found(csrf) : html`<p class="card empty">Nothing found.</p>`;
    return html`${heading(v, view)}${search}${results}`;
  });
}

function heading({ user, model }: ModelVisit, view: View): Html {
  const { trash } = view.params;
  return html`<div class="bar">
  <h1>${model.title}${trash && " in the trash"}</h1>
  ${can(user, model, "delete") && html`<a class="button" href="${view.with("trash", trash ? "" : "yes").at()}">${trash ? "Leave the trash" : "Trash"}</a>`}
  ${can(user, model, "export") && html`<a class="button" href="${view.with("page", "").at("export")}">Export CSV</a>`}
  ${can(user, model, "add") && html`<a class="button primary" href="${view.path}/new">Add ${model.noun}</a>`}
</div>`;
}

async function searchForm(v: ModelVisit, { params }: View): Promise<Html> {
  const { search = [], filters = [] } = v.model;
  if (search.length + filters.length === 0) return html``;
  const filter = async (name: string): Promise<Html> => {
    const field = fieldOf(v.model, name);
    const control = select(html`name="${name}"`, await choicesOf(v, field), params[name], "all");
    return html`<label>${field.label} ${control}</label>`;
  };
  return html`<form role="search" class="bar">
  ${search.length > 0 && html`<label class="wide">Search <input type="search" name="q" value="${params.q}"></label>`}
  ${await Promise.all(filters.map(filter))}
  ${params.sort && html`<input type="hidden" name="sort" value="${params.sort}">`}
  ${params.trash && html`<input type="hidden" name="trash" value="yes">`}
  <button>Apply</button>
</form>`;
}

function table(model: Model, view: View, rows: Row[], actions: Action[]): Html {
  const { sort, trash } = view.params;
  const header = (name: string, at: number): Html => html`
      <th class="${at > 0 && fieldOf(model, name).type}" aria-sort="${sort === name ? "ascending" : sort === `-${name}` ? "descending" : "none"}">
        <a href="${view.with("sort", sort === name ? `-${name}` : name).at()}">${fieldOf(model, name).label}</a>
      </th>`;
  const cell = (name: string, row: Row): Html => {
    const field = fieldOf(model, name);
    const value = display(field, row);
    const isTag = value !== "" && optionsOf(field).length > 0;
    return html`<td class="${field.type}" data-label="${field.label}">${isTag ? html`<span class="tag" data-value="${value}">${value}</span>` : value}</td>`;
  };
  const line = (row: Row): Html => {
    const label = labelOf(model, row);
    return html`
    <tr>
      ${actions.length > 0 && html`<td><input type="checkbox" name="id" value="${row.id}" aria-label="Select ${label}"></td>`}
      <th scope="row">${trash ? label : html`<a href="${view.at(row.id)}">${label}</a>`}</th>
      ${model.columns.slice(1).map((name) => cell(name, row))}
    </tr>`;
  };
  return html`<table class="list">
    <thead><tr>${actions.length > 0 && html`<td></td>`}${model.columns.map(header)}</tr></thead>
    <tbody>${rows.map(line)}</tbody>
  </table>`;
}
