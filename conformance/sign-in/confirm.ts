import { CheckFailed } from "../model/check.ts";
import { type Field, headerValue, type ReceivedResponse } from "../model/exchange.ts";
import type { Target } from "../send/target.ts";
import { Browser, type Page } from "./browser.ts";
import { describe, SignInError } from "./failure.ts";
import type { Attempt } from "./login.ts";

/** A page that answers a signed-in user in one way and a visitor in another. */
export interface SessionTest {
  url: URL;
  /** The `kindOf` the visitor's answer. */
  signedOut: string;
  /** The user gets the page, and not just another refusal. */
  isOpen: boolean;
}

/** What tells a refusal from a page without reading it: the status, where it leads, a password field. */
export function kindOf({ status, headers, body }: Omit<ReceivedResponse, "roundTripMs">): string {
  const location = headerValue(headers, "Location")?.replace(/[?#].*/s, "");
  const asksPassword = /type=["']?password/i.test(Buffer.from(body).toString("latin1"));
  return [status, location, asksPassword].join(" ");
}

/** One GET with exactly these headers. Nothing if no whole answer comes, as from a stream. */
export async function fetchAs(
  target: Target,
  headers: Field[],
  url: URL,
): Promise<Page | undefined> {
  const browser = new Browser({ ...target, headers });
  try {
    return await browser.send(url, {
      headers: [["Accept", headerValue(headers, "Accept") ?? "*/*"]],
    });
  } catch (error) {
    if (error instanceof CheckFailed) return undefined;
    throw error;
  } finally {
    browser.close();
  }
}

/**
 * Confirms a sign-in by requesting pages with the user's `headers` and without them. `guarded` are
 * routes that must let the first user in. For any other user they may be closed.
 */
export async function confirm(
  target: Target,
  headers: Field[],
  attempt: Attempt,
  guarded: readonly URL[],
  isFirstUser: boolean,
): Promise<SessionTest | undefined> {
  const { landing, success, outcome, quoted } = attempt;
  const hasLanded = landing?.method === "GET" && success !== "unlikely";
  const refusals: Page[] = [];
  let hasOtherText = false;
  for (const url of [...(hasLanded ? [landing.url] : []), ...guarded]) {
    // The visitor goes first, so that a cache that ignores the user has nothing to hand them.
    const visitor = await fetchAs(target, target.headers, url);
    const user = visitor && (await fetchAs(target, headers, url));
    if (!visitor || !user) continue;
    // Wrong credentials may get 403 where none get 401, and so may another user who is signed in.
    const mayBeWrong = isDenied(user) && (isFirstUser || success === "unlikely");
    if (kindOf(user) !== kindOf(visitor) && !mayBeWrong)
      return { url, signedOut: kindOf(visitor), isOpen: user.status < 300 };
    if (guarded.includes(url) && isRefusal(user)) refusals.push(user);
    else hasOtherText ||= user.text !== visitor.text;
  }
  const failure = (finding: string): SignInError =>
    new SignInError(`${outcome}, ${finding}.${quoted}`);
  if (success === "unlikely") throw failure("and the sign-in form came back");
  if (isFirstUser && refusals[0] && refusals.length === guarded.length)
    throw failure(`but then ${describe(refusals[0])}`);
  if (success === "unknown" && !hasOtherText) throw failure("and nothing shows that it worked");
  return undefined;
}

function isDenied({ status }: Page): boolean {
  return status === 401 || status === 403;
}

function isRefusal(page: Page): boolean {
  const { location, url } = page;
  const onlyAddsSlash = location?.pathname.replace(/\/$/, "") === url.pathname.replace(/\/$/, "");
  return isDenied(page) || (location !== undefined && !onlyAddsSlash);
}
