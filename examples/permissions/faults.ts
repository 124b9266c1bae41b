import type { Fault } from "../fault.ts";

export const faults: Fault[] = [
  {
    name: "permission-guard-goes-on",
    symptom: "A user gets 403, and the post is deleted all the same.",
    cause: "The guard sets the status and does not return.",
    fix: "Return as soon as the guard refuses.",
    caughtBy: ["permissions/grant-opens-its-verb"],
    edits: [
      {
        file: "examples/permissions/app.ts",
        find: "${slug}.${verb}.`; return;",
        replace: "${slug}.${verb}.`;",
      },
    ],
  },
  {
    name: "export-guarded-as-view",
    symptom: "Anyone who can view a list can export all of it.",
    cause: "The export route is a GET, and was given the verb of the other GET.",
    fix: "Give each route its own verb.",
    caughtBy: ["permissions/missing-verb-is-403"],
    edits: [
      {
        file: "examples/permissions/app.ts",
        find: '"/export", "export"',
        replace: '"/export", "view"',
      },
    ],
  },
  {
    name: "only-first-role-counts",
    symptom: "A second role changes nothing.",
    cause: "The look-up was written when each user had one role, and still takes the first.",
    fix: "Join the grants of all roles.",
    caughtBy: ["permissions/roles-add-up"],
    edits: [
      {
        file: "examples/permissions/app.ts",
        find: "user.roles.flatMap((role) => ROLES.get(role) ?? [])",
        replace: "ROLES.get(user.roles[0]) ?? []",
      },
    ],
  },
  {
    name: "wildcards-taken-literally",
    symptom: "A role with `posts.*` or `*` can do nothing.",
    cause: "Only the exact permission is looked for.",
    fix: "Look for the two wildcards too.",
    caughtBy: [
      "permissions/slug-wildcard-grants-every-verb",
      "permissions/wildcard-grants-everything",
    ],
    edits: [
      {
        file: "examples/permissions/app.ts",
        find: '[`${slug}.${verb}`, `${slug}.*`, "*"]',
        replace: "[`${slug}.${verb}`]",
      },
    ],
  },
  {
    name: "wildcard-matched-as-prefix",
    symptom: "`posts.*` also opens `posts2`.",
    cause: "The wildcard is cut off with its dot, and the rest is matched as a prefix.",
    fix: "Compare whole grants.",
    caughtBy: ["permissions/slug-wildcard-stays-in-its-slug"],
    edits: [
      {
        file: "examples/permissions/app.ts",
        find: "grants.includes(enough)",
        replace: 'grants.some((grant) => enough.startsWith(grant.replace(/\\.\\*$/, "")))',
      },
    ],
  },
  {
    name: "admin-needs-a-role",
    symptom: "The first admin is sent back to the log-in page for ever.",
    cause: "Users with no roles are turned away before anyone looks at the flag.",
    fix: "Let the flag count as a role.",
    caughtBy: ["permissions/admin-flag-passes-everything"],
    edits: [
      {
        file: "examples/permissions/app.ts",
        find: "(!user.admin && user.roles.length === 0)",
        replace: "user.roles.length === 0",
      },
    ],
  },
  {
    name: "empty-roles-count-as-some",
    symptom: "A user with no roles gets 403, not the log-in page.",
    cause: "The test is `!user.roles`, and an empty list counts as true.",
    fix: "Test the length.",
    caughtBy: ["permissions/no-roles-goes-to-login"],
    edits: [
      {
        file: "examples/permissions/app.ts",
        find: "user.roles.length === 0",
        replace: "!user.roles",
      },
    ],
  },
  {
    name: "self-compared-by-path",
    symptom: "An admin deletes their own account through `/admin/users/ROOT`.",
    cause: "The id in the path is compared with the user's, and the database ignores case.",
    fix: "Compare the accounts that the database returns.",
    caughtBy: ["permissions/cannot-delete-self"],
    edits: [
      {
        file: "examples/permissions/app.ts",
        find: "User, before, after)",
        replace: "User, { ...before, id: req.params.id }, after)",
      },
    ],
  },
  {
    name: "admin-skips-own-account-rules",
    symptom: "The last admin clears their own flag, and nobody can get back in.",
    cause: '"An admin passes everything" is applied to the rules about one\'s own account.',
    fix: "Apply those rules to everyone.",
    caughtBy: ["permissions/cannot-demote-self", "permissions/cannot-change-own-roles"],
    edits: [
      {
        file: "examples/permissions/app.ts",
        find: "if (!after) return undefined;",
        replace: "if (!after || actor.admin) return undefined;",
      },
    ],
  },
  {
    name: "roles-compared-by-identity",
    symptom: "Nobody can save their own account.",
    cause: "The old and new lists of roles are compared as objects, so they always differ.",
    fix: "Compare what is in them.",
    caughtBy: ["permissions/can-save-own-account"],
    edits: [
      {
        file: "examples/permissions/app.ts",
        find: "JSON.stringify(before.roles.toSorted()) !== JSON.stringify(after.roles.toSorted())",
        replace: "before.roles !== after.roles",
      },
    ],
  },
  {
    name: "editor-can-make-admins",
    symptom: "A user who may edit accounts makes a second account an admin.",
    cause: "The flag is saved like any other field.",
    fix: "Let only admins change rights.",
    caughtBy: ["permissions/only-admin-changes-rights"],
    edits: [
      {
        file: "examples/permissions/app.ts",
        find: "(newRoles || after.admin)",
        replace: "newRoles",
      },
    ],
  },
  {
    name: "editor-takes-over-stronger-account",
    symptom: "A user who may only edit accounts sets the owner's password, and signs in with it.",
    cause: "Only accounts with the admin flag are protected, although a role can grant as much.",
    fix: "Let a user change an account only if they have all of its permissions.",
    caughtBy: ["permissions/stronger-account-is-protected"],
    edits: [
      {
        file: "examples/permissions/app.ts",
        find: 'if (!covers(actor, before)) return "That account has permissions that you lack.";',
        replace: "",
      },
    ],
  },
];
