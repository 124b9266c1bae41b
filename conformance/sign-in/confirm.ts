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
  const visited = attempt.pages.filter(({ method }) => method === "GET").map(({ url }) => url);
  const refusals: Page[] = [];
  let seenDifference = false;
  for (const url of [...visited.slice(0, 1), ...guarded]) {
    // The visitor goes first, so that a cache that ignores the user has nothing to hand them.
    const visitor = await fetchAs(target, target.headers, url);
    const user = visitor && (await fetchAs(target, headers, url));
    if (!visitor || !user) continue;
    if (kindOf(user) !== kindOf(visitor))
      return { url, signedOut: kindOf(visitor), isOpen: user.status < 300 };
    if (guarded.includes(url) && isRefusal(user)) refusals.push(user);
    else seenDifference ||= user.text !== visitor.text;
  }
  const [refusal] = refusals;
  if (refusal && refusals.length === guarded.length && isFirstUser) {
    throw new SignInError(
      `${attempt.outcome}, but then ${describe(refusal)}, as it does to a visitor.${attempt.quoted}`,
    );
  }
  if (attempt.isPromising || seenDifference) return undefined;
  throw new SignInError(`${attempt.outcome}, and nothing shows that it worked.${attempt.quoted}`);
}

function isRefusal({ status, location, url }: Page): boolean {
  const onlyAddsSlash = location?.pathname.replace(/\/$/, "") === url.pathname.replace(/\/$/, "");
  return status === 401 || status === 403 || (location !== undefined && !onlyAddsSlash);
}
