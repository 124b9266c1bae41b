import { grantsOf, sessions, users } from "./accounts.ts";
import type { Row } from "./fields.ts";
import { type Html, html } from "./html.ts";
import { digest, NO_ACCOUNT, newToken, passwordFits } from "./password.ts";
import type { User } from "./schema.ts";
import { findAll, findOne, type Reader, type Writer } from "./store.ts";
import { cookie, redirect, render, setCookie, type Visit } from "./visit.ts";

const SESSION_SECONDS = 8 * 60 * 60;
const SESSIONS_EACH = 10;

/** What may follow the prefix in a return address. It has no dots, so it cannot climb out. */
const BELOW_PREFIX = /^(\/[\w-]+)*(\?[!-~]*)?$/;

async function findSession(v: Visit, store: Reader): Promise<Row | undefined> {
  // Only the token's digest is stored, so a copy of the database signs nobody in.
  return findOne(store, sessions, { token: await digest(cookie(v, "session")) });
}

export async function findUser(v: Visit, store: Reader): Promise<User | undefined> {
  const session = await findSession(v, store);
  if (!session || !(Date.now() / 1000 < Number(session.ends))) return undefined;
  // Any change to an account raises its version, and so ends its sessions.
  const where = { id: session.user, version: session.userVersion, trashed: "no" };
  const row = await findOne(store, users, where);
  return row && withGrants(store, row);
}

async function withGrants(store: Reader, row: Row): Promise<User> {
  return { row, grants: await grantsOf(store, row.role, { trashed: "no" }) };
}

/** Carries this one session over a change that its user has just made to their own account. */
export async function keepSession(v: Visit, tx: Writer, user: User): Promise<void> {
  const session = await findSession(v, tx);
  const userVersion = String(Number(user.row.version) + 1);
  await tx.update(sessions, session?.id ?? "", { userVersion });
}

export function showSignIn(v: Visit, status = 200, alert = ""): void {
  const draft = v.form.get("_draft");
  const page = (csrf: Html): Html => html`<form method="post" class="card narrow">
  <h1>Sign in</h1>
  ${alert && html`<p role="alert">${alert}</p>`}
  ${csrf}
  ${draft !== null && html`<input type="hidden" name="_draft" value="${draft}">`}
  <label>User name <input name="name" value="${v.form.get("name") ?? ""}" autocomplete="username" autocapitalize="none" required autofocus></label>
  <label>Password <input name="password" type="password" autocomplete="current-password" required></label>
  <button class="primary">Sign in</button>
</form>`;
  render(v, status, "Sign in", page);
}

/** Starts a session for the form's name and password, or else shows the sign-in page again. */
export async function authenticate(v: Visit): Promise<User | undefined> {
  const [name, password] = [v.form.get("name") ?? "", v.form.get("password") ?? ""];
  const user = await findOne(v.store, users, { name, trashed: "no" });
  const address = v.req.remoteAddr.replace(/:\d+$/, "");
  const outcome = await v.attempts.try(address, name, () =>
    passwordFits(password, user?.passwordHash || NO_ACCOUNT),
  );
  if (outcome === "right" && user) {
    await startSession(v, user);
    return withGrants(v.store, user);
  }
  if (outcome === "limited") {
    v.res.header.set("Retry-After", "60");
    showSignIn(v, 429, "Too many attempts. Wait a minute.");
  } else showSignIn(v, 403, "The user name or password is wrong.");
  return undefined;
}

export async function signIn(v: Visit): Promise<void> {
  if (!(await authenticate(v))) return;
  setCookie(v, "csrf", newToken());
  const next = v.req.url.query().get("next") ?? "";
  const isInside = next.startsWith(v.prefix) && BELOW_PREFIX.test(next.slice(v.prefix.length));
  redirect(v, isInside ? next : v.prefix);
}

async function startSession(v: Visit, user: Row): Promise<void> {
  const token = newToken();
  const ends = String(Math.floor(Date.now() / 1000) + SESSION_SECONDS);
  const session = { token: await digest(token), ends, user: user.id, userVersion: user.version };
  await v.store.write(async (tx) => {
    await tx.insert(sessions, session);
    // Keeping only the newest stops the table from growing.
    const older = { where: { user: user.id }, descending: true, offset: SESSIONS_EACH };
    for (const { id = "" } of await findAll(tx, sessions, older)) await tx.delete(sessions, id);
  });
  setCookie(v, "session", token);
}

export async function signOut(v: Visit): Promise<void> {
  const session = await findSession(v, v.store);
  if (session) await v.store.write((tx) => tx.delete(sessions, session.id ?? ""));
  setCookie(v, "session", "");
  redirect(v, `${v.prefix}/login`, "You have signed out.");
}
