import type { SignedInUser } from "../../model/sessions.ts";
import type { ProbeRequest } from "../client/client.ts";
import { CheckSkipped } from "../client/verdicts.ts";
import type { App, RouteContext } from "../context/app.ts";
import type { Condition } from "../context/rule.ts";
import { guardedRoute, isWrite, type Route, withRouteHeaders } from "../routes/route.ts";

export function isPrivate({ options }: App, route: Route): boolean {
  return (options.private ?? [])
    .map((typed) => guardedRoute(typed, options.vars ?? {}))
    .some(({ method, path }) => method === route.method && path === route.path);
}

export const privateRead: Condition<RouteContext> = {
  needs: "A `--private` `GET`, two users",
  holds: (context) => context.route.method === "GET" && isPrivate(context, context.route),
};

export const privateWrite: Condition<RouteContext> = {
  needs: "A `--private` write, two users, `--allow-writes`",
  holds: (context) => isWrite(context.route) && isPrivate(context, context.route),
};

export function usersOf({ client }: App): readonly SignedInUser[] {
  return client.target.sessions?.users ?? [];
}

/** The user whom the routes belong to, and the rest. Skips the check if there is no one else. */
export function ownerAndOthers(app: App): { owner: SignedInUser; others: SignedInUser[] } {
  const [owner, ...others] = usersOf(app);
  if (!owner || others.length === 0)
    throw new CheckSkipped("It takes a second user. Name two under users in conformance.yaml.");
  const same = others.find(({ headers }) => String(headers) === String(owner.headers));
  if (same) throw new CheckSkipped(`${same.name} has the same credentials as ${owner.name}.`);
  return { owner, others };
}

/** A request by another user than the owner. As `synthetic`, no other rule judges its response. */
export function requestAs(
  user: SignedInUser,
  { path, headers }: Pick<Route, "path" | "headers">,
): ProbeRequest {
  return { path, headers: withRouteHeaders(headers, user.headers), synthetic: true };
}

/** What a page may call the user: their name in the settings, and the one that they sign in with. */
export function namesOf({ options }: App, { name }: SignedInUser): string[] {
  const login = options.users?.[name]?.login;
  const typed =
    login && !("command" in login) ? { ...login.fields, ...("json" in login && login.json) } : {};
  const names = Object.entries(typed).filter(([key]) =>
    /^(user|name|user_?name|login|e-?mail)$/i.test(key),
  );
  return [name, ...names.map(([, value]) => String(value))].filter(Boolean);
}

const queues = new WeakMap<object, Promise<unknown>>();

/** Runs `work` when no other user's request is under way, since two at once is a rule of its own. */
export function inTurn<T>({ client }: App, work: () => Promise<T>): Promise<T> {
  const result = (queues.get(client) ?? Promise.resolve()).then(work, work);
  queues.set(client, result);
  return result;
}
