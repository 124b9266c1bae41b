import { can, type Verb } from "./accounts.ts";
import { isSame } from "./password.ts";
import { type Model, Refusal, type User } from "./schema.ts";
import { authenticate, findUser, showSignIn } from "./session.ts";
import type { Writer } from "./store.ts";
import { cookie, type ModelVisit, redirect, type Visit } from "./visit.ts";

export class SignedOut extends Error {}

/** Reads a POST's form, and says whether it has the CSRF token. */
async function readPost(v: Visit): Promise<boolean> {
  if (v.req.method !== "POST") return true;
  v.form = await v.req.postForm();
  const token = cookie(v, "csrf");
  return token !== "" && (await isSame(v.form.get("_csrf") ?? "", token));
}

function expired(): never {
  throw new Refusal(403, "The form has expired. Load the page again.");
}

export async function checkToken(v: Visit): Promise<void> {
  if (!(await readPost(v))) expired();
}

/** Runs `screen` for a signed-in user. With `keepsDraft`, the form outlives the session. */
export async function asUser(
  v: Visit,
  screen: (user: User) => void | Promise<void>,
  keepsDraft = false,
): Promise<void> {
  const hasToken = await readPost(v);
  // Signing in from another tab replaces the token, but the browser still vouches for the form.
  const isOurs = hasToken || v.req.header.get("Sec-Fetch-Site") === "same-origin";
  const draft = keepsDraft && isOurs ? (v.form.get("_draft") ?? draftOf(v)) : undefined;

  v.user = await findUser(v, v.store);
  const resumes = draft !== undefined && v.form.has("_draft");
  if (!v.user && resumes && hasToken) {
    v.user = await authenticate(v);
    if (!v.user) return;
  }
  if (!v.user) return askToSignIn(v, draft);
  if (resumes || !hasToken) {
    v.form = new URLSearchParams(draft ?? expired());
    v.isDraft = true;
  }
  try {
    await screen(v.user);
  } catch (error) {
    if (!(error instanceof SignedOut)) throw error;
    askToSignIn(v, draft);
  }
}

/** What was typed, without the passwords. `_retype` makes the form ask for them again. */
function draftOf({ form, model }: Visit): string {
  const draft = new URLSearchParams(form);
  draft.delete("_csrf");
  for (const { name, type } of model?.fields ?? []) {
    if (type !== "password" || !draft.get(name)) continue;
    draft.delete(name);
    draft.append("_retype", name);
  }
  return String(draft);
}

function askToSignIn(v: Visit, draft?: string): void {
  v.user = undefined;
  if (draft === undefined) {
    const { rawPath, rawQuery } = v.req.url;
    const next = encodeURIComponent(rawPath + (rawQuery && `?${rawQuery}`));
    redirect(v, `${v.prefix}/login?next=${next}`);
  } else {
    // This sign-in form posts to the same address, and brings the draft back with it.
    v.form = new URLSearchParams({ _draft: draft });
    showSignIn(v, 403, "Your session has ended. Sign in to go on with what you typed.");
  }
}

/** A form or an export shows rows, so every verb needs `view` as well. */
export function demand(user: User, model: Model, verb: Verb): void {
  const lacked = (["view", verb] as const).find((needed) => !can(user, model, needed));
  if (lacked) throw new Refusal(403, `You lack the permission ${model.slug}.${lacked}.`);
}

/** Checks the user again inside the transaction, since their account may have just changed. */
export function writeAs<T>(
  v: ModelVisit,
  verb: Verb,
  work: (tx: Writer) => Promise<T>,
): Promise<T> {
  return v.store.write(async (tx) => {
    const user = await findUser(v, tx);
    if (!user) throw new SignedOut();
    demand(user, v.model, verb);
    v.user = user;
    return work(tx);
  });
}
