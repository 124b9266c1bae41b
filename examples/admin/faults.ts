import type { Fault } from "../fault.ts";

export const faults: Fault[] = [
  {
    name: "session-stored-raw-found-by-digest",
    symptom: "The right password leads straight back to the sign-in page.",
    cause: "Signing in stores the token itself, but the look-up asks for its digest.",
    fix: "Store the digest.",
    caughtBy: ["admin/sign-in-starts-session"],
    edits: [
      {
        file: "examples/admin/session.ts",
        find: "{ token: await digest(token),",
        replace: "{ token,",
      },
    ],
  },
  {
    name: "password-check-not-awaited",
    symptom: "Any password signs a known user in.",
    cause: "The password check is not awaited, and a promise counts as true.",
    fix: "Await it.",
    caughtBy: ["admin/wrong-password-refused"],
    edits: [
      { file: "examples/admin/password.ts", find: "if (await guess())", replace: "if (guess())" },
    ],
  },
  {
    name: "sign-in-names-unknown-user",
    symptom: "The sign-in page tells anyone which user names exist.",
    cause: "An unknown name gets a message of its own, before any hash is worked out.",
    fix: "Give the same answer, after the same work, for a wrong name and a wrong password.",
    caughtBy: ["admin/wrong-password-refused"],
    edits: [
      {
        file: "examples/admin/session.ts",
        find: "const address =",
        replace:
          'if (!user) return void showSignIn(v, 403, "There is no such user."); const address =',
      },
    ],
  },
  {
    name: "guesses-limited-only-by-both",
    symptom: "A password can be guessed many more times than the limit allows.",
    cause: "The two limits are joined with `&&`, so a guess is refused only when both are used up.",
    fix: "Refuse when either is.",
    caughtBy: ["admin/guesses-limited"],
    edits: [{ file: "examples/admin/password.ts", find: "|| byName", replace: "&& byName" }],
  },
  {
    name: "admin-return-url-unanchored",
    symptom: "A link to the sign-in page sends users on to another site.",
    cause: "`next` only has to hold `/admin` somewhere.",
    fix: "Match the whole of it, from its start.",
    caughtBy: ["admin/return-url-stays-in-admin"],
    edits: [
      {
        file: "examples/admin/session.ts",
        find: "next.startsWith(v.prefix) && BELOW_PREFIX.test(next.slice(v.prefix.length))",
        replace: "next.includes(v.prefix)",
      },
    ],
  },
  {
    name: "admin-session-never-expires",
    symptom: "A session from last year still works.",
    cause: "Its end is stored, but nothing compares it with the clock.",
    fix: "Check the end on every request.",
    caughtBy: ["admin/expired-session-refused"],
    edits: [
      {
        file: "examples/admin/session.ts",
        find: "!session || !(Date.now() / 1000 < Number(session.ends))",
        replace: "!session",
      },
    ],
  },
  {
    name: "sign-out-only-clears-cookie",
    symptom: "A copied cookie still works after its owner has signed out.",
    cause: "Signing out deletes the cookie, and leaves the session in the store.",
    fix: "Delete the session too.",
    caughtBy: ["admin/sign-out-ends-session"],
    edits: [
      {
        file: "examples/admin/session.ts",
        find: 'if (session) await v.store.write((tx) => tx.delete(sessions, session.id ?? ""));',
        replace: "",
      },
    ],
  },
  {
    name: "session-outlives-account-change",
    symptom: "An intruder stays signed in after the account's password has been changed.",
    cause: "A session names its user, and nothing else about the account.",
    fix: "Tie the session to the account's version.",
    caughtBy: ["admin/account-change-ends-sessions"],
    edits: [
      { file: "examples/admin/session.ts", find: "version: session.userVersion,", replace: "" },
    ],
  },
  {
    name: "export-added-without-guard",
    symptom: "Anyone who knows the address can download every row.",
    cause:
      "The export was added straight to the app, without the wrapper that the other routes have.",
    fix: "Add every route of a model through the one function that guards it.",
    caughtBy: ["admin/anonymous-changes-nothing", "admin/missing-permission-is-403"],
    edits: [
      {
        file: "examples/admin/routes.ts",
        find: 'add("GET", "/export", "export", exportList);',
        replace:
          'route("GET", `${prefix}/${model.slug}/export`, (v) => exportList({ ...v, model }));',
      },
    ],
  },
  {
    name: "save-needs-only-view",
    symptom: "A reader who is shown no Save button can still save, by posting the form.",
    cause: "The POST route was copied from the GET route, with its permission.",
    fix: "Ask for `edit` on the POST.",
    caughtBy: ["admin/missing-permission-is-403"],
    edits: [
      {
        file: "examples/admin/routes.ts",
        find: 'add("POST", "/{id}", "edit", save);',
        replace: 'add("POST", "/{id}", "view", save);',
      },
      {
        file: "examples/admin/form.ts",
        find: 'v.req.params.id ? "edit" : "add"',
        replace: 'v.req.params.id ? "view" : "add"',
      },
    ],
  },
  {
    name: "bulk-action-only-hidden",
    symptom: "A reader can delete rows by posting the action's name.",
    cause: "Permissions decide which buttons are shown, but the POST looks among all the actions.",
    fix: "Let the buttons and the POST ask the same function.",
    caughtBy: ["admin/missing-permission-is-403"],
    edits: [
      {
        file: "examples/admin/bulk.ts",
        find: "actionsOf(v).find(",
        replace: "[...(v.model.actions ?? []), TRASH, RESTORE].find(",
      },
      {
        file: "examples/admin/bulk.ts",
        find: "writeAs(v, verbOf(v.model, action),",
        replace: "v.store.write(",
      },
    ],
  },
  {
    name: "menu-lists-every-model",
    symptom: "The menu has links that lead to 403.",
    cause: "It lists all the models.",
    fix: "Filter it by the permission `view`.",
    caughtBy: ["admin/menu-follows-permissions"],
    edits: [
      {
        file: "examples/admin/visit.ts",
        find: 'models.filter((model) => user && can(user, model, "view"))',
        replace: "models",
      },
    ],
  },
  {
    name: "sign-in-skips-csrf",
    symptom: "Another site can sign a visitor in to an account of its choice.",
    cause: "The sign-in form is read without the CSRF check, as nobody is signed in yet.",
    fix: "Check the token on every POST.",
    caughtBy: ["admin/csrf-token-required"],
    edits: [
      {
        file: "examples/admin/routes.ts",
        find: "checkToken(v).then(() => signIn(v))",
        replace: "v.req.postForm().then((form) => signIn({ ...v, form }))",
      },
    ],
  },
  {
    name: "search-replaces-filters",
    symptom: "Searching ignores the filter that is chosen.",
    cause: "The query has either a search or the filters, never both.",
    fix: "Apply both.",
    caughtBy: ["admin/search-filter-and-sort-combine"],
    edits: [
      {
        file: "examples/admin/view.ts",
        find: "for (const name of filters) if",
        replace: "if (!q) for (const name of filters) if",
      },
    ],
  },
  {
    name: "page-offset-counts-from-one",
    symptom: "The first ten rows are on no page.",
    cause: "Pages count from 1, and the offset is the page times its size.",
    fix: "Subtract 1 first.",
    caughtBy: ["admin/pages-split-the-list"],
    edits: [{ file: "examples/admin/list.ts", find: "(page - 1) * size", replace: "page * size" }],
  },
  {
    name: "page-link-drops-the-view",
    symptom: "Going to page 2 loses the search, the filters and the order.",
    cause: "The link is just `?page=2`.",
    fix: "Build each link from the current parameters.",
    caughtBy: ["admin/links-keep-the-view"],
    edits: [
      {
        file: "examples/admin/list.ts",
        find: 'view.with("page", String(page)).at()',
        replace: "`?page=${page}`",
      },
    ],
  },
  {
    name: "sort-column-from-client",
    symptom: "A list can be sorted by a hidden column, and with SQL the parameter can inject code.",
    cause: "`sort` goes from the query string to the store unchecked.",
    fix: "Accept only the model's columns.",
    caughtBy: ["admin/hidden-field-not-queried"],
    edits: [
      {
        file: "examples/admin/view.ts",
        find: '(sort) => model.columns.includes(sort.replace(/^-/, ""))',
        replace: "() => true",
      },
    ],
  },
  {
    name: "new-row-lacks-trashed",
    symptom: "A new row is saved, and is in neither the list nor the trash.",
    cause: "Both filter by `trashed`, which the insert leaves empty.",
    fix: "Give it a value when the row is added.",
    caughtBy: ["admin/added-row-is-listed"],
    edits: [
      {
        file: "examples/admin/form.ts",
        find: "tx.insert(v.model, changes)",
        replace: 'tx.insert(v.model, { ...changes, trashed: "" })',
      },
    ],
  },
  {
    name: "choice-trusted-to-select",
    symptom: "A choice holds a value that is none of its options.",
    cause: "The `select` element is trusted to limit what is sent.",
    fix: "Check the value on the server.",
    caughtBy: ["admin/invalid-form-shown-again"],
    edits: [
      {
        file: "examples/admin/fields.ts",
        find: 'optionsOf(field).includes(value) ? "" : "Choose one of the options."',
        replace: '""',
      },
    ],
  },
  {
    name: "admin-quotes-not-escaped",
    symptom: "A title with a quotation mark breaks out of its attribute, and can add a script.",
    cause: "Only `&`, `<` and `>` are escaped, which is enough for text but not for attributes.",
    fix: "Escape both kinds of quotation mark too.",
    caughtBy: ["admin/stored-markup-stays-text"],
    edits: [{ file: "examples/admin/html.ts", find: "/[&<>\"']/g", replace: "/[&<>]/g" }],
  },
  {
    name: "read-only-field-saved",
    symptom: "An edit overwrites the author, although the form has no input for it.",
    cause: "Read-only is applied when the form is drawn, but not when it is read.",
    fix: "Skip read-only fields in both places.",
    caughtBy: ["admin/read-only-field-not-forged"],
    edits: [
      {
        file: "examples/admin/validate.ts",
        find: "field.readOnly || field.hidden",
        replace: "field.hidden",
      },
    ],
  },
  {
    name: "whole-form-saved",
    symptom: "A forged field in a form replaces a password's hash.",
    cause: "The update starts from everything that was posted, with the checked fields on top.",
    fix: "Start from nothing, and add only the fields that the form offers.",
    caughtBy: ["admin/hidden-field-not-forged", "admin/read-only-field-not-forged"],
    edits: [
      {
        file: "examples/admin/validate.ts",
        find: "[Row, Row] = [{}, {}]",
        replace: "[Row, Row] = [Object.fromEntries(v.form), {}]",
      },
    ],
  },
  {
    name: "version-read-at-save",
    symptom: "When two people edit a row, the later save silently undoes the earlier one.",
    cause:
      "The update compares the version that it has just read, not the one that the form was opened with.",
    fix: "Send the version with the form, and compare that.",
    caughtBy: ["admin/stale-save-is-409"],
    edits: [
      {
        file: "examples/admin/form.ts",
        find: 'old.version !== v.form.get("_version")',
        replace: "old.version !== (await current(v, tx))?.version",
      },
    ],
  },
  {
    name: "bulk-action-takes-first-id",
    symptom: "A bulk action changes only the first of the selected rows.",
    cause: "The ids are read with `get`, which gives one value.",
    fix: "Use `getAll`.",
    caughtBy: ["admin/bulk-action-changes-selected"],
    edits: [
      {
        file: "examples/admin/bulk.ts",
        find: 'v.form.getAll("id")',
        replace: '[v.form.get("id") ?? ""]',
      },
    ],
  },
  {
    name: "restore-looks-outside-trash",
    symptom: "Restoring does nothing.",
    cause: "The selected rows are looked up among those that are not in the trash.",
    fix: "Look in the view that the form came from.",
    caughtBy: ["admin/trash-and-restore"],
    edits: [
      { file: "examples/admin/bulk.ts", find: 'viewOf(v).params.trash ?? "no"', replace: '"no"' },
    ],
  },
  {
    name: "bulk-action-skips-hook",
    symptom: "An admin can delete their own account from the list.",
    cause: "The model's rules run for the form, but not for bulk actions.",
    fix: "Run them for every change.",
    caughtBy: ["admin/cannot-lock-self-out"],
    edits: [
      {
        file: "examples/admin/bulk.ts",
        find: "await v.model.before?.({ tx, user: v.user, old, changes });",
        replace: "",
      },
    ],
  },
  {
    name: "csv-only-quoted",
    symptom: "Opening an export runs a formula that a user typed.",
    cause: "Cells are quoted for CSV, but a spreadsheet removes the quotes and still sees the `=`.",
    fix: "Put an apostrophe before such a cell.",
    caughtBy: ["admin/formula-stays-text"],
    edits: [
      {
        file: "examples/admin/csv.ts",
        find: "cellOf(field, row)",
        replace: "display(field, row)",
      },
    ],
  },
  {
    name: "export-ignores-the-view",
    symptom: "The export has every row, whatever the list is filtered by.",
    cause: "It has a query of its own.",
    fix: "Use the list's query.",
    caughtBy: ["admin/export-follows-the-view"],
    edits: [
      {
        file: "examples/admin/csv.ts",
        find: "viewOf(v).query()",
        replace: '{ where: { trashed: "no" }, descending: true }',
      },
    ],
  },
  {
    name: "export-includes-hidden-fields",
    symptom: "The users' export has their password hashes.",
    cause: "It goes through all the model's fields.",
    fix: "Leave out the hidden ones.",
    caughtBy: ["admin/hidden-field-not-sent"],
    edits: [
      {
        file: "examples/admin/csv.ts",
        find: "shownFields(v.model).filter(",
        replace: "v.model.fields.filter(",
      },
    ],
  },
  {
    name: "error-page-loses-user",
    symptom: "Error pages have no menu, as if the user had been signed out.",
    cause:
      "The guard gets a copy of the request's state, so the error handler never sees the user.",
    fix: "Set the user on the state that they share.",
    caughtBy: ["admin/error-pages-in-layout"],
    edits: [
      {
        file: "examples/admin/routes.ts",
        find: "await serve(v, () => screen(v));",
        replace: "await serve(v, () => screen({ ...v }));",
      },
    ],
  },
  {
    name: "admin-shows-every-error",
    symptom: "A 500 page shows the database's own error message.",
    cause: "Every error's message is put on the page.",
    fix: "Show only the messages that were written for users, and log the rest.",
    caughtBy: ["admin/server-error-is-discreet"],
    edits: [
      {
        file: "examples/admin/visit.ts",
        find: 'new Refusal(500, "Something went wrong on our side.")',
        replace: "new Refusal(500, String(error))",
      },
    ],
  },
  {
    name: "number-trusted-to-input",
    symptom: '"abc" is saved as a price.',
    cause: 'The browser\'s `type="number"` is trusted to limit what is sent.',
    fix: "Check the value on the server.",
    caughtBy: ["admin/fields-are-typed"],
    edits: [
      {
        file: "examples/admin/fields.ts",
        find: "return numberProblem(field, value);",
        replace: 'return "";',
      },
    ],
  },
  {
    name: "retyped-form-drops-password",
    symptom: 'A form says "Saved.", and the old password still works.',
    cause:
      "The form came back for another mistake, with its password box empty, and an empty box keeps the old password.",
    fix: "Mark such a form, and refuse it until the password is typed again.",
    caughtBy: ["admin/password-asked-again"],
    edits: [
      {
        file: "examples/admin/form.ts",
        find: 'if (type === "password" && v.form.get(name)) problems[name] ??= RETYPE;',
        replace: "",
      },
    ],
  },
  {
    name: "trash-needs-only-view",
    symptom: "A reader can list the rows that were deleted.",
    cause: "The link to the trash is hidden, but its address is not guarded.",
    fix: "Ask for `delete` wherever the trash is read.",
    caughtBy: ["admin/trash-needs-permission"],
    edits: [
      {
        file: "examples/admin/view.ts",
        find: 'if (kept.trash) demand(user, model, "delete");',
        replace: "",
      },
    ],
  },
];
