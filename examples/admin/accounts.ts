import { fieldOf, itemsOf, problemWith, type Row, type Table } from "./fields.ts";
import { hashPassword, newToken } from "./password.ts";
import { type Change, type Model, Refusal, type User } from "./schema.ts";
import { findOne, type Reader, type Store } from "./store.ts";

export const VERBS = ["view", "add", "edit", "delete", "export"] as const;
export type Verb = (typeof VERBS)[number];

export const users: Model = {
  slug: "users",
  title: "Users",
  noun: "user",
  fields: [
    { name: "name", label: "User name", required: true, unique: true, max: 40 },
    { name: "fullName", label: "Full name", max: 80 },
    { name: "role", label: "Roles", type: "reference", to: "roles", many: true },
    { name: "password", label: "Password", type: "password", required: true, min: 12 },
    { name: "passwordHash", hidden: true },
  ],
  columns: ["name", "fullName", "role"],
  search: ["name", "fullName"],
  filters: ["role"],
  before: protectUsers,
};

export const roles: Model = {
  slug: "roles",
  title: "Roles",
  noun: "role",
  fields: [
    { name: "name", label: "Name", required: true, unique: true, max: 40 },
    { name: "grants", label: "Permissions", type: "grants" },
  ],
  columns: ["name", "grants"],
  search: ["name"],
  before: protectRoles,
};

/** No model's slug starts with an underscore, so none can open this table. */
export const sessions: Table = {
  slug: "_sessions",
  fields: [
    { name: "token", unique: true },
    { name: "user" },
    { name: "userVersion" },
    { name: "ends" },
  ],
  columns: ["user"],
};

export function can(user: User, model: Model, verb: Verb): boolean {
  return holds(user, `${model.slug}.${verb}`);
}

function holds({ grants }: User, grant: string): boolean {
  return ["*", grant.replace(/\..*/, ".*"), grant].some((wider) => grants.includes(wider));
}

/** The grants of those of the roles `ids` that match `where`. */
export async function grantsOf(store: Reader, ids = "", where: Row = {}): Promise<string[]> {
  const found = await Promise.all(
    itemsOf(ids).map((id) => findOne(store, roles, { ...where, id })),
  );
  return found.flatMap((role) => itemsOf(role?.grants));
}

/** Only a holder of `*` can take it away, and never from themselves, so one always remains. */
async function protectUsers({ tx, user, old, changes }: Change): Promise<void> {
  if (old?.id === user.row.id) {
    if (changes.trashed === "yes") throw new Refusal(403, "You cannot delete yourself.");
    if (changes.role !== undefined && changes.role !== old?.role) {
      throw new Refusal(403, "You cannot change your own roles.");
    }
    return;
  }
  // Otherwise users.edit would be worth every permission, by way of an admin's password.
  // A role in the trash counts, since it may come back.
  mustHold(user, [...(await grantsOf(tx, old?.role)), ...(await grantsOf(tx, changes.role))]);
}

function protectRoles({ user, old, changes }: Change): void {
  if (itemsOf(user.row.role).includes(old?.id ?? "")) {
    throw new Refusal(403, "You cannot change a role that you have.");
  }
  mustHold(user, [...itemsOf(old?.grants), ...itemsOf(changes.grants)]);
}

function mustHold(user: User, grants: string[]): void {
  const lacked = grants.find((grant) => !holds(user, grant));
  if (lacked) throw new Refusal(403, `This involves the permission ${lacked}, which you lack.`);
}

/** Adds a user whose role holds `*`, and gives their password. */
export async function addAdmin(store: Store, name: string): Promise<string> {
  const problem = problemWith(fieldOf(users, "name"), name);
  if (problem) throw new Error(`That is no user name. ${problem}`);
  const password = newToken();
  const passwordHash = await hashPassword(password);
  await store.write(async (tx) => {
    if (await findOne(tx, users, { name })) throw new Error(`There is already a user ${name}.`);
    let role = (await findOne(tx, roles, { grants: "*", trashed: "no" }))?.id;
    for (let n = 1; !role; n++) {
      const row = { name: n === 1 ? "admin" : `admin ${n}` };
      if (!(await findOne(tx, roles, row))) role = await tx.insert(roles, { ...row, grants: "*" });
    }
    await tx.insert(users, { name, role, passwordHash });
  });
  return password;
}
