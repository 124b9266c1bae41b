import { isMap } from "../options/value-types.ts";
import { InputError } from "../text/input-error.ts";
import { listOf } from "../text/wording.ts";
import type { Page } from "./browser.ts";
import { visibleLines } from "./html.ts";

/** Why a user is not signed in. Whoever knows the user's name adds it. */
export class SignInError extends InputError {}

/** Such as `POST /login answered 302 to /home`. A query is left out, as it may hold a secret. */
export function describe({ method, url, status, location }: Page): string {
  const host = location && location.origin !== url.origin ? location.origin : "";
  return `${method} ${url.pathname} answered ${status}${location ? ` to ${host}${location.pathname}` : ""}`;
}

/** The server's own words on a further line, less those that the page `before` had too. */
export function quote(page: Page, before?: Page): string {
  const words = wordsOf(page, before).replace(/\s+/g, " ").trim();
  return words && `\n  It said: ${words}`;
}

export function jsonOf({ text }: Page): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function wordsOf(page: Page, before: Page | undefined): string {
  if (page.location) return "";
  if (/^\s*</.test(page.text)) {
    const old = new Set(before && visibleLines(before.text));
    return visibleLines(page.text)
      .filter((line) => !old.has(line))
      .join(" ");
  }
  if (page.status >= 400) return page.text;
  // A success may hold a token that we were not told of, so only a message is shown whole.
  const json = jsonOf(page);
  if (!isMap(json)) return /\S{16}/.test(page.text) ? "" : page.text;
  const message = [json.error, json.message, json.detail].find((each) => typeof each === "string");
  return `${message ?? ""} (JSON with the keys ${listOf(Object.keys(json), 10)})`;
}
