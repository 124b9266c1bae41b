import {
  Application,
  type Context,
  type Handler,
  Key,
  type Request,
} from "../../reference-impl/index.ts";
import { chain } from "../../reference-impl/middleware/index.ts";

type Verb = "view" | "add" | "edit" | "delete" | "export";

interface User {
  id: string;
  admin: boolean;
  roles: string[];
}

const ROLES = new Map([
  ["reader", ["posts.view"]],
  ["analyst", ["posts.export"]],
  ["editor", ["posts.*"]],
  ["clerk", ["users.edit", "users.delete", "posts.view"]],
  ["owner", ["*"]],
]);
const USER = new Key<User>("user");

function can(user: User, slug: string, verb: Verb): boolean {
  if (user.admin) return true;
  const grants = user.roles.flatMap((role) => ROLES.get(role) ?? []);
  // Whole grants are compared. A prefix would let "posts.*" into "posts2".
  return [`${slug}.${verb}`, `${slug}.*`, "*"].some((enough) => grants.includes(enough));
}

/** Whether `actor` has every permission that `other` has. */
function covers(actor: User, other: User): boolean {
  return other.roles
    .flatMap((role) => ROLES.get(role) ?? [])
    .map((grant) => grant.split(".") as [string, Verb])
    .every(([slug, verb]) => can(actor, slug, verb));
}

function requires(
  userOf: (ctx: Context, req: Request) => User | undefined | Promise<User | undefined>,
  slug: string,
  verb: Verb,
): Handler {
  return async (ctx, req, res) => {
    res.header.set("Cache-Control", "no-store");
    const user = await userOf(ctx, req);
    if (!user || (!user.admin && user.roles.length === 0)) return res.redirect("/admin/login", 303);
    if (!can(user, slug, verb)) {
      res.status = 403;
      res.body = `You lack the permission ${slug}.${verb}.`;
      return;
    }
    ctx.setValue(USER, user);
    await ctx.next();
  };
}

/** Why `actor` may not turn the account `before` into `after`, or delete it if there is no `after`. */
function objection(actor: User, before: User, after?: User): string | undefined {
  const self = actor.id === before.id;
  if (self && !after) return "You cannot delete yourself.";
  if (before.admin && !actor.admin) return "Only an admin can change an admin.";
  // Whoever sets an account's password or email address can sign in as it.
  if (!covers(actor, before)) return "That account has permissions that you lack.";
  if (!after) return undefined;

  const newRoles =
    JSON.stringify(before.roles.toSorted()) !== JSON.stringify(after.roles.toSorted());
  if (self && before.admin && !after.admin) return "You cannot demote yourself.";
  if (self && newRoles) return "You cannot change your own roles.";
  // Otherwise users.edit would be worth every permission, by way of a second account.
  if (!actor.admin && (newRoles || after.admin)) return "Only an admin can change rights.";
  return undefined;
}

export const app = new Application();

/** A route runs before `use` middleware, so the guard goes around each one. */
function route(method: string, slug: string, rest: string, verb: Verb, handler: Handler): void {
  // Pass your own way to find the user.
  app.route(method, `/admin/${slug}${rest}`, chain(requires(demoUser, slug, verb), handler));
}

// ---- Demo only, from here to the end. ----
// Made-up users, and handlers that store nothing.

const USERS: User[] = [
  { id: "root", admin: true, roles: [] },
  { id: "olga", admin: false, roles: ["owner"] },
  { id: "eddie", admin: false, roles: ["editor"] },
  { id: "cleo", admin: false, roles: ["clerk"] },
  { id: "rita", admin: false, roles: ["reader"] },
  { id: "anna", admin: false, roles: ["reader", "analyst"] },
  { id: "newt", admin: false, roles: [] },
];

/** Ignores case, as many databases do. */
function findUser(id = ""): User | undefined {
  return USERS.find((user) => user.id === id.toLowerCase());
}

/** Trusts a header that any client can set. */
async function demoUser(ctx: Context, req: Request): Promise<User | undefined> {
  return findUser(req.header.get("X-Demo-User"));
}

const done: Handler = (ctx, req, res) => {
  res.header.set("X-Handler", "ran");
  res.body = "Done.";
};

const changeUser: Handler = async (ctx, req, res) => {
  const before = findUser(req.params.id);
  if (!before) return;
  let after: User | undefined;
  if (req.method === "PATCH") {
    const { admin = before.admin, roles = before.roles } = Object(await req.json());
    if (typeof admin !== "boolean" || !Array.isArray(roles)) {
      res.status = 406;
      return;
    }
    after = { id: before.id, admin, roles: roles.map(String) };
  }
  const why = objection(ctx.value(USER) as User, before, after);
  if (!why) return done(ctx, req, res);
  res.status = 403;
  res.body = why;
};

for (const slug of ["posts", "posts2"]) {
  route("GET", slug, "", "view", done);
  route("POST", slug, "", "add", done);
  route("PATCH", slug, "/{id}", "edit", done);
  route("DELETE", slug, "/{id}", "delete", done);
  route("GET", slug, "/export", "export", done);
}
route("PATCH", "users", "/{id}", "edit", changeUser);
route("DELETE", "users", "/{id}", "delete", changeUser);

app.get("/admin/login", (ctx, req, res) => {
  res.body = "Please log in.";
});
