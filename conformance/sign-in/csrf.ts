import type { Field } from "../model/exchange.ts";
import { attribute, elementsOf } from "./html.ts";

/** What makes a write look as if it came from the app's own page. */
export interface CsrfProof {
  headers: Field[];
  /** For the body of a form. */
  fields: Field[];
}

export function isTokenName(name: string): boolean {
  return /[cx]srf|authenticity|verificationtoken|^_token$/i.test(name);
}

/** Where Rails, Laravel, Express, Django, Angular and Spring look for the token. */
const TOKEN_HEADERS = ["X-CSRF-Token", "X-CSRFToken", "X-XSRF-Token"];

/** The CSRF token in a page's hidden fields, its `meta` tags or its cookies, if it has one. */
export function csrfProof(html: string, cookies: readonly Field[]): CsrfProof | undefined {
  const elements = elementsOf(html);
  const tokensIn = (tag: string, holder: string): Field[] =>
    elements.flatMap((element): Field[] => {
      const [name = "", value] = [attribute(element, "name"), attribute(element, holder)];
      const isToken = isTokenName(name) && !/param|header/i.test(name);
      return element.tagName === tag && isToken && value ? [[name, value]] : [];
    });
  const fields = tokensIn("input", "value").slice(0, 1);
  const onPage = (tokensIn("meta", "content")[0] ?? fields[0])?.[1];
  const cookie = cookies
    .find(([name]) => isTokenName(name))?.[1]
    .replace(/(%[\da-f]{2})+/gi, decode);
  const token = onPage ?? cookie;
  if (!token) return undefined;
  // X-XSRF-Token echoes the cookie, which some frameworks encrypt and the page's token they do not.
  const headers = TOKEN_HEADERS.map(
    (name): Field => [name, (/xsrf/i.test(name) && cookie) || token],
  );
  return { headers: headers.filter(([, value]) => /^[ -~]+$/.test(value)), fields };
}

function decode(escapes: string): string {
  return Buffer.from(escapes.replaceAll("%", ""), "hex").toString();
}
