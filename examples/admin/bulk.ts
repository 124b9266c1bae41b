import { can, type Verb } from "./accounts.ts";
import { labelOf, type Row } from "./fields.ts";
import { writeAs } from "./guard.ts";
import { type Html, html } from "./html.ts";
import { type Action, type Model, Refusal } from "./schema.ts";
import { findOne, type Reader } from "./store.ts";
import { viewOf } from "./view.ts";
import { type ModelVisit, redirect, render } from "./visit.ts";

const SELECTION_LIMIT = 100;

const TRASH: Action = { name: "trash", label: "Move to trash", set: { trashed: "yes" } };
const RESTORE: Action = { name: "restore", label: "Restore", set: { trashed: "no" } };
const PURGE: Action = { name: "purge", label: "Delete for good", set: {} };

function verbOf(model: Model, action: Action): Verb {
  return model.actions?.includes(action) ? "edit" : "delete";
}

/** What this user may do in this view. The buttons and the POST both ask it. */
export function actionsOf(v: ModelVisit): Action[] {
  const all = viewOf(v).params.trash ? [RESTORE, PURGE] : [...(v.model.actions ?? []), TRASH];
  return all.filter((action) => can(v.user, v.model, verbOf(v.model, action)));
}

export async function runAction(v: ModelVisit): Promise<void> {
  const [view, ids] = [viewOf(v), v.form.getAll("id")];
  const action = actionsOf(v).find(({ name }) => name === v.form.get("_action"));
  if (!action) throw new Refusal(403, "You cannot do that here.");
  const limit = Math.max(SELECTION_LIMIT, v.model.pageSize ?? 0);
  if (ids.length > limit) throw new Refusal(400, `Select at most ${limit} rows.`);
  if (ids.length === 0) return redirect(v, view.at(), "Select at least one row first.");
  if (action === PURGE && !v.form.has("_confirmed")) return confirmPurge(v, ids);

  // One transaction, so that a refusal of one row undoes all.
  const done = await writeAs(v, verbOf(v.model, action), async (tx) => {
    const rows = await selected(v, tx, ids);
    for (const old of rows) {
      const changes = { ...action.set };
      await v.model.before?.({ tx, user: v.user, old, changes });
      if (action === PURGE) await tx.delete(v.model, old.id ?? "");
      else await tx.update(v.model, old.id ?? "", changes);
    }
    if (action === PURGE) for (const row of rows) await refuseIfReferred(v, tx, row);
    return rows.length;
  });
  redirect(v, view.at(), `${action.label}: ${done} of ${ids.length} done.`);
}

async function selected(v: ModelVisit, store: Reader, ids: string[]): Promise<Row[]> {
  const trashed = viewOf(v).params.trash ?? "no";
  const rows = [...new Set(ids)].map((id) => findOne(store, v.model, { id, trashed }));
  return (await Promise.all(rows)).filter((row) => row !== undefined);
}

async function confirmPurge(v: ModelVisit, ids: string[]): Promise<void> {
  const rows = await selected(v, v.store, ids);
  const item = (row: Row): Html =>
    html`<li>${labelOf(v.model, row)}<input type="hidden" name="id" value="${row.id}"></li>`;
  const page = (csrf: Html): Html => html`<h1>Delete for good?</h1>
<form method="post" class="card">
  ${csrf}
  <input type="hidden" name="_confirmed" value="yes">
  <p>This cannot be undone.</p>
  <ul>${rows.map(item)}</ul>
  <div class="bar">
    <a class="button" href="${viewOf(v).at()}">Back to the trash</a>
    <button class="danger" name="_action" value="purge">Delete for good</button>
  </div>
</form>`;
  render(v, 200, "Delete for good?", page);
}

async function refuseIfReferred(v: ModelVisit, store: Reader, row: Row): Promise<void> {
  for (const model of v.models) {
    for (const { name } of model.fields.filter(({ target }) => target === v.model)) {
      for (const trashed of ["no", "yes"]) {
        if (!(await findOne(store, model, { trashed, [name]: row.id }))) continue;
        const place = trashed === "yes" ? `the trash of ${model.title}` : model.title;
        const label = labelOf(v.model, row);
        throw new Refusal(409, `Nothing was deleted: a row in ${place} refers to “${label}”.`);
      }
    }
  }
}
