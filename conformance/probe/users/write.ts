import { bodyText, type Field, headerValue } from "../../model/exchange.ts";
import type { SignedInUser } from "../../model/sessions.ts";
import { urlOf } from "../../send/target.ts";
import { type CsrfProof, csrfProof } from "../../sign-in/csrf.ts";
import { encodeEntries, entriesOf, type Form, readForms } from "../../sign-in/form.ts";
import type { ProbeRequest, ProbeResponse } from "../client/client.ts";
import { barePath } from "../client/responses.ts";
import { optional } from "../client/verdicts.ts";
import type { RouteContext } from "../context/app.ts";
import { asGuest, asPage, tokenPages } from "../context/guest.ts";
import { bodyFor } from "../evidence/write-body.ts";
import { requestAs } from "./users.ts";

export interface UsersWrite {
  request: ProbeRequest;
  /** The same for a report, without the owner's values. */
  shown: ProbeRequest;
  /** A cookie signs the user in, and no CSRF token was found to go with it. */
  mayLackToken: boolean;
}

const CHANGED_TEXT = "vox-conformance";

/** The route's write as `user` would send it, with their CSRF token. `resource` is the owner's reading. */
export async function writeAs(
  context: RouteContext,
  user: SignedInUser,
  resource: ProbeResponse,
): Promise<UsersWrite> {
  const { client, route } = context;
  const cookie = headerValue(client.target.sessions?.latest(user.headers) ?? [], "Cookie");
  const csrf = cookie === undefined ? undefined : await findToken(context, user, cookie);
  for (const [, token] of [...(csrf?.headers ?? []), ...(csrf?.fields ?? [])])
    client.target.sessions?.hide(token);

  const form = formFor(context, resource);
  const { headers, body } = form ? filledIn(form, csrf) : bodyFor(route, resource);
  const write = { ...requestAs(user, { path: route.path, headers }), method: route.method, body };
  const request = asGuest(write, csrf && { ...csrf, cookie: "" }, client.target);
  return {
    request,
    shown: form ? { ...request, body: "<the fields of the form>" } : request,
    mayLackToken: cookie !== undefined && !csrf,
  };
}

/** The form on `page` that posts to the route, if there is one. */
export function formFor(context: RouteContext, page: ProbeResponse): Form | undefined {
  const { route, client } = context;
  const { prefix } = client.target;
  if (route.method !== "POST") return undefined;
  return readForms(bodyText(page), new URL(urlOf(client.target) + page.request.path)).find(
    ({ method, action }) =>
      method === "POST" && barePath(action.pathname) === barePath(prefix + route.path),
  );
}

/** The owner's form with one text changed, and the sender's token in place of the owner's. */
function filledIn(form: Form, csrf: CsrfProof | undefined): { headers: Field[]; body: string } {
  const text = form.controls.find(({ type }) => type === "text" || type === "textarea");
  const changed = text?.values[0] === CHANGED_TEXT ? `by-${CHANGED_TEXT}` : CHANGED_TEXT;
  const typed = {
    ...(text && { [text.name]: changed }),
    ...Object.fromEntries(csrf?.fields ?? []),
  };
  const { type, body } = encodeEntries(entriesOf(form, typed), form.isMultipart);
  return { headers: [["Content-Type", type]], body };
}

/** Looks on the pages that the user would have come from, and then in their cookies. */
async function findToken(
  context: RouteContext,
  user: SignedInUser,
  cookie: string,
): Promise<CsrfProof | undefined> {
  const cookies = cookie.split(/; */).map((pair) => pair.split(/=(.*)/s, 2) as Field);
  const pages = [
    ...context.route.resources,
    ...tokenPages(context).map((path) => ({ path, headers: [] })),
  ];
  let html = user.landingPage();
  for (const page of pages) {
    if (csrfProof(html, cookies)) break;
    const response = await optional(context.client.send(requestAs(user, page)));
    html = response ? asPage(bodyText(response)) : "";
  }
  return csrfProof(html, cookies);
}
