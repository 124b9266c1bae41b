import { isJson, tryJsonTree } from "../../compare/json-tree.ts";
import { parseIgnored } from "../../compare/places.ts";
import { expectedJson } from "../../compare/response.ts";
import { bodyText, type Field, valuesOf } from "../../model/exchange.ts";
import type { Mismatch } from "../check/context.ts";
import { hasWildcards } from "../check/expectation.ts";
import { listedLines } from "../check/streams.ts";
import { reportsError } from "../written/bodies.ts";
import { ignoreWords } from "../written/markers.ts";
import type { WrittenResponse } from "../written/piece.ts";
import { updateJson } from "./json-body.ts";
import { type NewValue, Refusal } from "./refusal.ts";

/** How much longer an update may make one response. */
const MAX_GROWTH = 10_000;
/** Plain text has no escapes, so it must hold nothing that Markdown, HTML, MDX or a template acts on. */
const UNSAFE_TEXT =
  /`|~~~|<[\w/!?]|&#?\w+;|\{[{%#/]|\$\{|-->|[ \t]$|(?![\n\t])[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\ufffd]/mu;
const ORIGIN = /^https?:\/\/[\w.:[\]-]+/i;

/** The documented response with the server's values. Adds those to `values`, or throws a `Refusal`. */
export function updatedResponse(mismatch: Mismatch, values: NewValue[]): WrittenResponse {
  const { entry, result } = mismatch;
  const { response } = entry;
  const places = new Set(result.differences.map(({ where }) => where.replace(/^body.*/s, "body")));
  const status = String(result.actual.status);
  if (
    places.has("status") &&
    (status >= "400" || status[0] !== response.status[0] || entry.marked?.status)
  ) {
    throw new Refusal(
      `the server answered ${status}, which is another outcome than the page shows`,
    );
  }
  if (status >= "400" && response.status !== status) {
    throw new Refusal(
      `the server answered ${status}, and the page does not name that status`,
      response.statusImplied ? `status=${status}` : undefined,
    );
  }
  if (status < "400" && reportsError(bodyText(result.actual)) && !reportsError(response.body)) {
    throw new Refusal("the server's body reports an error, and the page's does not");
  }
  const body = places.has("body") ? updatedBody(mismatch, values) : response.body;
  if ((body?.length ?? 0) - (response.body?.length ?? 0) > MAX_GROWTH) {
    throw new Refusal(
      `it would grow by over ${MAX_GROWTH.toLocaleString("en")} characters. Abbreviate it with "..."`,
    );
  }
  return {
    ...response,
    ...(places.has("status") && { status }),
    headers: response.headers.map((field) =>
      places.has(`header ${field[0]}`) ? updatedHeader(field, mismatch, values) : field,
    ),
    body,
  };
}

function updatedHeader([name, old]: Field, { entry, result }: Mismatch, values: NewValue[]): Field {
  const where = `header ${name}`;
  const found = valuesOf(result.actual.headers, name).join(", ");
  const text = found.startsWith("/") ? (ORIGIN.exec(old)?.[0] ?? "") + found : found;
  if (!found) throw new Refusal(`the server sent no ${name} header`);
  const isRepeated = valuesOf(entry.response.headers, name).length > 1;
  if (
    isRepeated ||
    hasWildcards(old, "header") ||
    hasWildcards(text, "header") ||
    UNSAFE_TEXT.test(text)
  ) {
    throw new Refusal(`its ${name} header cannot be rewritten as plain text`, ignoreWords([where]));
  }
  values.push({ where, names: [name], text, old });
  return [name, text];
}

function updatedBody({ entry, result, settings }: Mismatch, values: NewValue[]): string {
  const { body = "", excerpt } = entry.response;
  if (excerpt || listedLines(entry.response)) throw new Refusal("it shows lines of a stream");
  // Links to the server keep the page's name for it.
  const shown = [...body.matchAll(/https?:\/\/[\w.:[\]-]+/gi)].find(
    ([url]) => settings.links.rename(url, "") === "",
  );
  const origin = shown?.[0] ?? ORIGIN.exec(entry.request.target)?.[0] ?? settings.origin;
  const rename = (text: string): string => settings.links.rename(text, origin);
  const text = bodyText(result.actual);
  const expected = expectedJson(result.expected);
  if (!expected) return updatedText(body, rename(text), values);

  const actual = isJson(text) && tryJsonTree(text);
  if (!actual) throw new Refusal("the server's body is not JSON");
  const { match = "exact", ignore = [] } = settings;
  return updateJson(
    { written: body, expected, actual, match, ignored: parseIgnored(ignore).body },
    values,
    rename,
  );
}

/** A line with a wildcard stays, so a body that has one must keep its number of lines. */
function updatedText(body: string, actual: string, values: NewValue[]): string {
  const shown = body.replace(/\{\{newline\}\}$/, "").split("\n");
  const found = actual.replace(/\r\n/g, "\n").replace(/\n$/, "").split("\n");
  const loose = shown.map((line) => hasWildcards(line, "text"));
  if (loose.includes(true) && shown.length !== found.length) {
    throw new Refusal("its text is abbreviated or holds a placeholder");
  }
  const known = new Set(shown);
  const lines = found.map((line, at) => {
    if (loose[at]) return shown[at];
    if (known.has(line)) return line;
    if (UNSAFE_TEXT.test(line) || hasWildcards(line, "text")) {
      throw new Refusal("the server's text would not stay plain text on the page");
    }
    values.push({ where: "body", names: [], text: line, old: shown[at] });
    return line;
  });
  if (lines.join("") === "") throw new Refusal("the server's body is empty");
  return lines.join("\n") + (actual.endsWith("\n") ? "{{newline}}" : "");
}
