import { bodyText, type Field, headerValue } from "../../model/exchange.ts";
import type { SignedInUser } from "../../model/sessions.ts";
import { type CsrfProof, csrfProof } from "../../sign-in/csrf.ts";
import type { ProbeRequest, ProbeResponse } from "../client/client.ts";
import { optional } from "../client/verdicts.ts";
import type { RouteContext } from "../context/app.ts";
import { payloadFor } from "../context/form.ts";
import { asGuest, asPage, tokenPages } from "../context/guest.ts";
import { requestAs } from "./users.ts";

export interface UsersWrite {
  request: ProbeRequest;
  /** A cookie signs the user in, and no CSRF token was found to go with it. */
  mayLackToken: boolean;
}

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

  const { headers, ...body } = payloadFor(context, resource, csrf);
  const write = {
    ...requestAs(user, { path: route.path, headers }),
    method: route.method,
    ...body,
  };
  const request = asGuest(write, csrf && { ...csrf, cookie: "" }, client.target);
  return { request, mayLackToken: cookie !== undefined && !csrf };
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
