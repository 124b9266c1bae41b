import { fieldOf, optionsOf, type Row } from "./fields.ts";
import { demand } from "./guard.ts";
import { type Model, Refusal } from "./schema.ts";
import type { Query } from "./store.ts";
import type { ModelVisit } from "./visit.ts";

const SEARCH_LIMIT = 200;

/** Keeps only the parameters that the model allows. */
export function viewOf({ model, prefix, req, user }: ModelVisit): View {
  const kept: Row = {};
  const keep = (name: string, allowed: (value: string) => boolean): void => {
    const value = req.url.query().get(name);
    if (value && allowed(value)) kept[name] = value;
  };
  keep("page", (page) => /^\d{1,6}$/.test(page) && Number(page) > 1);
  keep("q", () => Boolean(model.search?.length));
  keep("sort", (sort) => model.columns.includes(sort.replace(/^-/, "")));
  keep("trash", (trash) => trash === "yes");
  for (const name of model.filters ?? []) {
    const field = fieldOf(model, name);
    keep(name, (value) => (field.target ? /^\d+$/.test(value) : optionsOf(field).includes(value)));
  }
  if (kept.trash) demand(user, model, "delete");
  if ([...(kept.q ?? "")].length > SEARCH_LIMIT) {
    throw new Refusal(400, `Search for at most ${SEARCH_LIMIT} characters.`);
  }
  return new View(`${prefix}/${model.slug}`, model, kept);
}

/** A list's search, filters, order and page. */
export class View {
  readonly path: string;
  readonly params: Row;
  readonly #model: Model;

  constructor(path: string, model: Model, params: Row) {
    this.path = path;
    this.params = params;
    this.#model = model;
  }

  /** The address of the list, or of a page below it that leads back to this view. */
  at(below?: string): string {
    const query = new URLSearchParams();
    for (const [name, value] of Object.entries(this.params)) if (value) query.set(name, value);
    query.sort();
    const path = below ? `${this.path}/${encodeURIComponent(below)}` : this.path;
    return query.size > 0 ? `${path}?${query}` : path;
  }

  /** Changes one parameter and keeps the others. It starts again from the first page. */
  with(name: string, value: string): View {
    return new View(this.path, this.#model, { ...this.params, page: "", [name]: value });
  }

  /** Finds the rows of all the pages. */
  query(): Query {
    const { q = "", sort = "-", trash = "no" } = this.params;
    const { filters = [], search: searchIn } = this.#model;
    const where: Row = { trashed: trash };
    for (const name of filters) if (this.params[name]) where[name] = this.params[name];
    const order = { sort: sort.replace(/^-/, ""), descending: sort.startsWith("-") };
    return { where, search: q.trim(), searchIn, ...order };
  }
}
