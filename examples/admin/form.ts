import { can, users } from "./accounts.ts";
import { type Field, labelOf, problemWith, type Row, shownFields } from "./fields.ts";
import { SignedOut, writeAs } from "./guard.ts";
import { type Html, html } from "./html.ts";
import { fixed, input } from "./inputs.ts";
import { hashPassword } from "./password.ts";
import { Refusal } from "./schema.ts";
import { keepSession } from "./session.ts";
import { findOne, type Reader } from "./store.ts";
import { RETYPE, readForm } from "./validate.ts";
import { viewOf } from "./view.ts";
import { type ModelVisit, notFound, redirect, refusalOf, render } from "./visit.ts";

const CONFLICT = "Someone else has changed this since you opened it.";
const DELETED =
  "This has been deleted. To save it, first restore it from the trash in another tab.";

/** The row that the path names. The page for a new one has none, and a deleted one is only an id. */
async function current(v: ModelVisit, store: Reader): Promise<Row | undefined> {
  const { id } = v.req.params;
  if (id === undefined) return undefined;
  return (await findOne(store, v.model, { id, trashed: "no" })) ?? { id };
}

export async function showForm(v: ModelVisit): Promise<void> {
  const old = await current(v, v.store);
  if (old && !old.version) notFound();
  await renderForm(v, 200, old, { version: old?.version });
}

export async function save(v: ModelVisit): Promise<void> {
  if (v.isDraft) return showAgain(v, 200, "This is not saved yet. Check it, and save again.");
  const list = viewOf(v).at();
  try {
    await write(v, await hashPasswords(v));
  } catch (error) {
    if (error instanceof SignedOut) throw error;
    const { status, message } = refusalOf(v, error);
    return showAgain(v, status, message);
  }
  redirect(v, list, "Saved.");
}

/** Hashing is slow, so it comes before the transaction. */
async function hashPasswords(v: ModelVisit): Promise<Row> {
  const hashes: Row = {};
  for (const field of v.model.fields.filter(({ type }) => type === "password")) {
    const password = v.form.get(field.name);
    if (!password || field.readOnly || field.hidden || problemWith(field, password)) continue;
    hashes[`${field.name}Hash`] = await hashPassword(password);
  }
  return hashes;
}

function write(v: ModelVisit, hashes: Row): Promise<void> {
  return writeAs(v, v.req.params.id ? "edit" : "add", async (tx) => {
    const old = await current(v, tx);
    if (old && !old.version) throw new Refusal(404, DELETED);
    const { changes, problems } = await readForm(v, tx, old);
    if (Object.keys(problems).length > 0) throw new Refusal(422, "Correct the marked fields.");
    await v.model.before?.({ tx, user: v.user, old, changes: Object.assign(changes, hashes) });
    if (!old) return void (await tx.insert(v.model, changes));
    if (old.version !== v.form.get("_version")) {
      // Only this warning moves the form on to the other save's version.
      v.form.set("_version", old.version ?? "");
      throw new Refusal(409, `${CONFLICT} Save again to overwrite their change.`);
    }
    await tx.update(v.model, old.id ?? "", changes);
    if (v.model === users && old.id === v.user.row.id) await keepSession(v, tx, v.user);
  });
}

/** Shows what was typed. A password is never sent back, so the form asks for it again. */
async function showAgain(v: ModelVisit, status: number, alert: string): Promise<void> {
  const old = await current(v, v.store);
  const { changes, problems } = await readForm(v, v.store, old);
  for (const { name, type } of v.model.fields) {
    if (type === "password" && v.form.get(name)) problems[name] ??= RETYPE;
  }
  const typed = { ...changes, version: v.form.get("_version") ?? "" };
  await renderForm(v, status, old, typed, alert, problems);
}

async function renderForm(
  v: ModelVisit,
  status: number,
  old: Row | undefined,
  typed: Row,
  alert = "",
  problems: Row = {},
): Promise<void> {
  const title = old ? labelOf(v.model, old) : `Add ${v.model.noun}`;
  const editable = !old || can(v.user, v.model, "edit");
  const list = viewOf(v).at();
  const show = async (field: Field): Promise<Html> => {
    if (!editable || field.readOnly) return fixed(field, old);
    const { name, type } = field;
    const control = await input(v, field, typed[name] ?? old?.[name] ?? "", old, problems[name]);
    if (type !== "password" || !problems[name] || !old) return control;
    return html`${control}<input type="hidden" name="_retype" value="${name}">`;
  };
  const fields = await Promise.all(shownFields(v.model).map(show));
  const trash = html`<input type="hidden" name="id" value="${old?.id}">
    <button class="danger" name="_action" value="trash" formaction="${list}" formnovalidate>Move to trash</button>`;
  const page = (
    csrf: Html,
  ): Html => html`<h1>${title}${old && html` <small>id ${old.id}</small>`}</h1>
<form method="post" class="card">
  ${alert && html`<p role="alert">${alert}</p>`}
  ${csrf}
  <input type="hidden" name="_version" value="${typed.version}">
  ${fields}
  <div class="bar">
    ${editable && html`<button class="primary">Save</button>`}
    <a class="button" href="${list}">Back to the list</a>
    ${old && can(v.user, v.model, "delete") && trash}
  </div>
</form>`;
  render(v, status, title, page);
}
