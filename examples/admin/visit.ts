import {
  type Request,
  RequestError,
  type Response,
  statusText,
} from "../../reference-impl/index.ts";
import { can } from "./accounts.ts";
import { type Html, html } from "./html.ts";
import { type Attempts, newToken } from "./password.ts";
import { type Model, Refusal, type Settings, type User } from "./schema.ts";
import type { Store } from "./store.ts";

/** What all requests share. */
export interface Backend {
  store: Store;
  attempts: Attempts;
}

/** One request. */
export interface Visit extends Backend, Settings {
  models: Model[];
  req: Request;
  res: Response;
  form: URLSearchParams;
  log: (error: unknown) => void;
  user?: User;
  model?: Model;
  /** The form was typed in a session that has ended. It is shown again, and not saved. */
  isDraft?: boolean;
}

export type ModelVisit = Visit & { user: User; model: Model };

export async function serve(v: Visit, screen: () => void | Promise<void>): Promise<void> {
  v.res.header.set("Cache-Control", "no-store");
  v.res.header.set("X-Content-Type-Options", "nosniff");
  v.res.header.set(
    "Content-Security-Policy",
    "default-src 'none'; style-src 'self'; form-action 'self'; frame-ancestors 'none'",
  );
  try {
    await screen();
  } catch (error) {
    const { status, message } = refusalOf(v, error);
    const page = html`<h1>${statusText(status)}</h1>
<p>${message}</p>
<p><a href="${v.prefix}">Back to the start</a></p>`;
    render(v, status, statusText(status), () => page);
  }
}

/** What the user may be told. Any other error is logged. */
export function refusalOf(v: Visit, error: unknown): Refusal | RequestError {
  if (error instanceof Refusal || error instanceof RequestError) return error;
  v.log(error);
  return new Refusal(500, "Something went wrong on our side.");
}

export function notFound(): never {
  throw new Refusal(404, "There is no such page.");
}

export function menuOf({ models, user }: Visit): Model[] {
  return models.filter((model) => user && can(user, model, "view"));
}

/** Sends a page in the layout. `page` gets the hidden input that each POST form needs. */
export function render(v: Visit, status: number, title: string, page: (csrf: Html) => Html): void {
  const [known, flash] = [cookie(v, "csrf"), cookie(v, "flash")];
  const token = known || newToken();
  if (!known) setCookie(v, "csrf", token);
  if (flash) setCookie(v, "flash", "");
  const csrf = html`<input type="hidden" name="_csrf" value="${token}">`;
  v.res.body = html`<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · ${v.name}</title>
<link rel="stylesheet" href="${v.prefix}/style.css">
<header>
  <a class="skip" href="#main">Skip to the content</a>
  <a class="brand" href="${v.prefix}">${v.name}</a>
  ${v.user && userBar(v, v.user, csrf)}
</header>
<main id="main">
${flash && html`<p role="status">${flash}</p>`}
${page(csrf)}
</main>`.text;
  v.res.header.set("Content-Type", "text/html; charset=utf-8");
  v.res.status = status;
}

function userBar(v: Visit, user: User, csrf: Html): Html {
  const link = (model: Model): Html =>
    html`<a href="${v.prefix}/${model.slug}" aria-current="${String(model === v.model)}">${model.title}</a>`;
  return html`<nav aria-label="Models">${menuOf(v).map(link)}</nav>
  <form method="post" action="${v.prefix}/logout">
    ${csrf}<span>${user.row.name}</span> <button>Sign out</button>
  </form>`;
}

/** Sends the browser on, with a message for the next page that it loads. */
export function redirect(v: Visit, to: string, flash = ""): void {
  if (flash) setCookie(v, "flash", flash);
  v.res.redirect(to, 303);
}

// The prefix __Host- stops another subdomain from planting these cookies.
export function cookie(v: Visit, name: string): string {
  return v.req.cookie(`__Host-${name}`) ?? "";
}

/** Deletes the cookie if the value is empty. */
export function setCookie(v: Visit, name: string, value: string): void {
  const attributes = { path: "/", httpOnly: true, secure: true, sameSite: "lax" } as const;
  v.res.setCookie({ name: `__Host-${name}`, value, ...attributes, ...(!value && { maxAge: 0 }) });
}
