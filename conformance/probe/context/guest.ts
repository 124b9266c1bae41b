import { bodyText, type Field, headerValue, withHeaders } from "../../model/exchange.ts";
import { type Target, urlOf } from "../../send/target.ts";
import type { ProbeRequest, ProbeResponse } from "../client/client.ts";
import { isSecure, nextPath } from "../client/responses.ts";
import { jsonPieces, parseJson } from "../evidence/content.ts";
import { withRouteHeaders } from "../routes/route.ts";
import type { RouteContext } from "./app.ts";

/** What a visitor who has not signed in can get from the site, to pass its CSRF protection. */
export interface Guest {
  cookie: string;
  /** The token, under each name that frameworks read it from. */
  headers: Field[];
  fields: Field[];
}

/** Where sign-in forms, and the tokens of single-page apps, usually are. */
export const GUEST_PAGES = ["/login", "/csrf-token", "/api/csrf", "/sanctum/csrf-cookie"];
const MOST_REDIRECTS = 3;

/** The pages that may hold a CSRF token for any route, the likeliest first. */
export function tokenPages({ options, path }: RouteContext): string[] {
  const login = Object.values(options.users ?? {})[0]?.login;
  const named = login && "page" in login && login.page ? [login.page] : [];
  return [...new Set([...named, path, ...GUEST_PAGES])];
}

/**
 * Opens pages as a new visitor's browser would, until one gives a CSRF token: the route's own,
 * which usually leads to the sign-in page, and then the usual ones. Each page is asked for once in
 * a run.
 */
export async function findGuest(context: RouteContext): Promise<Guest | undefined> {
  const { client, route, evidence } = context;
  const paths = [...route.resources.slice(0, 1).map(({ path }) => path), ...tokenPages(context)];
  const [{ Cookies, cookieHeader }, { csrfProof }] = await Promise.all([
    import("../../sign-in/cookies.ts"),
    import("../../sign-in/csrf.ts"),
  ]);

  for (const first of new Set(paths)) {
    const jar = new Cookies();
    let path: string | undefined = first;
    for (let hops = 0; path && hops <= MOST_REDIRECTS; hops++) {
      const url = new URL(urlOf(client.target) + path);
      const headers = withCookie(evidence.credentials.forWrites, cookieHeader(jar.at(url)));
      const request = {
        path,
        headers: withHeaders([["Accept", "text/html, */*"]], headers),
        unauthenticated: true,
        synthetic: true,
      };
      const page: ProbeResponse | undefined = await evidence.compare(request);
      if (!page) break;
      jar.store(url, page.headers);
      path = nextPath(page, client.target);
      const cookies = jar.at(url, true);
      const proof = !path && csrfProof(asPage(bodyText(page)), cookies);
      if (proof) return { ...proof, cookie: cookieHeader(cookies) };
    }
  }
  return undefined;
}

/** An endpoint that gives the token as JSON is read as if its keys were a page's `meta` tags. */
export function asPage(text: string): string {
  const json = parseJson(text);
  if (json === undefined) return text;
  const tokens = jsonPieces(json).filter(
    (piece) => /^[\w.:=+/|-]+$/.test(piece.text) && /^[\w.-]+$/.test(piece.place),
  );
  return tokens.map((piece) => `<meta name="${piece.place}" content="${piece.text}">`).join("");
}

function withCookie(headers: Field[], cookie: string): Field[] {
  return cookie ? withRouteHeaders([["Cookie", cookie]], headers) : headers;
}

/**
 * The write as a page of the site would send it for the guest. Some CSRF protection asks only for
 * that.
 */
export function asGuest(
  write: ProbeRequest,
  guest: Guest | undefined,
  target: Target,
): ProbeRequest {
  const { protocol, host } = new URL(target.origin);
  const origin = `${isSecure(target) ? "https:" : protocol}//${headerValue(target.headers, "Host") ?? host}`;
  const sameSite: Field[] = [
    ["Origin", origin],
    ["Referer", `${origin}/`],
    ["Sec-Fetch-Site", "same-origin"],
  ];
  const headers = withHeaders(
    withHeaders(sameSite, withCookie(write.headers ?? [], guest?.cookie ?? "")),
    guest?.headers ?? [],
  );
  const isForm = /x-www-form-urlencoded/.test(headerValue(headers, "Content-Type") ?? "");
  // Some apps read the token only from a form, so a POST that has no data of its own becomes one.
  const isEmptyPost = write.method === "POST" && ["", "{}"].includes(write.body ?? "");
  if (!guest?.fields.length || !(isForm || isEmptyPost)) return { ...write, headers };
  const form = new URLSearchParams(isForm ? write.body : "");
  for (const [name, value] of guest.fields) form.set(name, value);
  const type: Field = ["Content-Type", "application/x-www-form-urlencoded"];
  return { ...write, headers: withHeaders(headers, [type]), body: String(form) };
}
