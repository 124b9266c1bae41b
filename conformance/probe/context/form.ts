import { bodyText, type Field, withHeaders } from "../../model/exchange.ts";
import { urlOf } from "../../send/target.ts";
import { type CsrfProof, isTokenName } from "../../sign-in/csrf.ts";
import {
  type Control,
  encodeEntries,
  entriesOf,
  type Form,
  readForms,
} from "../../sign-in/form.ts";
import type { ProbeResponse } from "../client/client.ts";
import { barePath } from "../client/responses.ts";
import { bodyFor } from "../evidence/write-body.ts";
import { MARK } from "../openapi/samples.ts";
import type { RouteContext } from "./app.ts";

// This file loads the HTML parser, so it is imported only by a run that writes.

/** The form on `page` that posts to the route, if there is one. */
export function formFor({ route, client }: RouteContext, page: ProbeResponse): Form | undefined {
  if (route.method !== "POST") return undefined;
  const path = barePath(client.target.prefix + route.path);
  return readForms(bodyText(page), new URL(urlOf(client.target) + page.request.path)).find(
    ({ method, action }) => method === "POST" && barePath(action.pathname) === path,
  );
}

/**
 * What the route's write carries. If no document says and the owner's `resource` has a form for it,
 * that is the form with one text changed, and the sender's token in place of the owner's.
 */
export function payloadFor(
  context: RouteContext,
  resource: ProbeResponse | undefined,
  csrf: CsrfProof | undefined,
): { headers: Field[]; body: string; shownBody?: string } {
  const form = resource && context.route.body === undefined && formFor(context, resource);
  if (!form) return bodyFor(context.route, resource);
  const controls = form.controls.filter(({ name }) => !isTokenName(name));
  const text = freeText(controls);
  const typed = {
    ...(text && { [text.name]: text.values[0] === MARK ? `by-${MARK}` : MARK }),
    ...Object.fromEntries(csrf?.fields ?? []),
  };
  const { type, body } = encodeEntries(entriesOf({ ...form, controls }, typed), form.isMultipart);
  const headers = withHeaders(context.route.headers, [["Content-Type", type]]);
  return { headers, body, shownBody: "<the fields of the form>" };
}

/** The field most likely to take any text. A date, a price or an address is often a text field too. */
function freeText(controls: Control[]): Control | undefined {
  const texts = controls.filter(({ type }) => type === "text" || type === "textarea");
  return (
    texts.find(({ values: [value = ""] }) => /^\p{L}[^\d@/]*$/u.test(value)) ??
    texts.find(({ type }) => type === "textarea") ??
    texts.find(({ values: [value = ""] }) => /^\p{L}/u.test(value)) ??
    texts[0]
  );
}
