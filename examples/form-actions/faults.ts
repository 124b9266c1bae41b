import type { Fault } from "../fault.ts";

export const faults: Fault[] = [
  {
    name: "action-field-misspelled",
    symptom: "A button only reloads the page.",
    cause: "The form sends `_action`, and the server reads `action`.",
    fix: "Read the name that the form sends.",
    caughtBy: ["form-actions/field-picks-action"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: 'form.get("_action")',
        replace: 'form.get("action")',
      },
    ],
  },
  {
    name: "action-query-ignored",
    symptom: "A form that posts to `?action=save` saves nothing.",
    cause: "The name is looked for in the body alone.",
    fix: "Fall back on the query.",
    caughtBy: ["form-actions/query-picks-action"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: 'visit.form.get("_action") || req.url.query().get("action")',
        replace: 'visit.form.get("_action")',
      },
    ],
  },
  {
    name: "action-query-beats-button",
    symptom: "After a failed save, every button on the page saves.",
    cause: "`?action=` is still in the address, and is read before the button's field.",
    fix: "Read the field first.",
    caughtBy: ["form-actions/field-beats-query"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: 'visit.form.get("_action") || req.url.query().get("action")',
        replace: 'req.url.query().get("action") || visit.form.get("_action")',
      },
    ],
  },
  {
    name: "post-handler-skipped",
    symptom: "A plain form does nothing once its page has actions.",
    cause: "With no matching action, the page is shown at once.",
    fix: "Try the POST handler first.",
    caughtBy: ["form-actions/no-match-runs-post-handler"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: "(page.post ?? page.show)(visit)",
        replace: "page.show(visit)",
      },
    ],
  },
  {
    name: "page-not-shown-after-post",
    symptom: "A POST to a page that exists gets 404.",
    cause: "With no action and no POST handler, nothing answers.",
    fix: "Show the page.",
    caughtBy: ["form-actions/no-post-handler-shows-page"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: "(page.post ?? page.show)(visit)",
        replace: "page.post?.(visit)",
      },
    ],
  },
  {
    name: "action-runs-on-get",
    symptom: "A link preview deletes things.",
    cause: "`?action=` is obeyed whatever the method.",
    fix: "Act on POST alone.",
    caughtBy: ["form-actions/get-never-acts"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: "return page.show(visit);",
        replace: 'return (page.actions.get(req.url.query().get("action")) ?? page.show)(visit);',
      },
    ],
  },
  {
    name: "silent-action-goes-unnoticed",
    symptom: "An action does its work, and the user sees 404.",
    cause:
      "The action sets no response, and the test for that compares with `null`, not `undefined`.",
    fix: "Answer 500, and name the action.",
    caughtBy: ["form-actions/silent-action-is-500"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: "res.body === undefined",
        replace: "res.body === null",
      },
    ],
  },
  {
    name: "action-name-without-hyphen",
    symptom: "An action with `-` in its name gets 400.",
    cause: "The pattern for names has only `\\w`.",
    fix: "Allow `-` too.",
    caughtBy: ["form-actions/name-characters"],
    edits: [{ file: "examples/form-actions/app.ts", find: "[\\w-]*$/", replace: "\\w*$/" }],
  },
  {
    name: "action-name-pattern-unanchored",
    symptom: "`../x` passes as a name, and a private `_purge` can be run from outside.",
    cause: "The pattern has no anchors, so any name with a letter in it matches.",
    fix: "Anchor it at both ends.",
    caughtBy: ["form-actions/bad-name-runs-nothing", "form-actions/underscore-name-runs-nothing"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: "/^[A-Za-z0-9-][\\w-]*$/",
        replace: "/[A-Za-z0-9-][\\w-]*/",
      },
    ],
  },
  {
    name: "actions-in-plain-object",
    symptom: "`constructor` and `toString` run as actions.",
    cause: "The actions are looked up in a plain object, which inherits those names.",
    fix: "Use a `Map`.",
    caughtBy: ["form-actions/constructor-is-no-action"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: "page.actions.get(name)",
        replace: "Object.fromEntries(page.actions)[name]",
      },
    ],
  },
  {
    name: "invalid-form-comes-back-empty",
    symptom: "After one mistake, the user must type everything again.",
    cause:
      "The input has no `value`, since the form was written for the first visit, when it is empty.",
    fix: "Fill it from the request.",
    caughtBy: ["form-actions/invalid-form-shown-again"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: '<input name="title" value="${escapeHtml(form.get("title") ?? "")}">',
        replace: '<input name="title">',
      },
    ],
  },
  {
    name: "form-value-keeps-quotes",
    symptom: "A title with a quote in it can add attributes to the field, and run a script.",
    cause: "The value is escaped by hand, for `<` and `>` but not for quotes.",
    fix: "Use a library's or a template's escaping.",
    caughtBy: ["form-actions/typed-markup-stays-text"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: 'escapeHtml(form.get("title") ?? "")',
        replace: '(form.get("title") ?? "").replaceAll("<", "&lt;").replaceAll(">", "&gt;")',
      },
    ],
  },
  {
    name: "flash-never-cleared",
    symptom: '"Saved." stays on every page.',
    cause: "The page that shows the message leaves its cookie in place.",
    fix: "Delete the cookie in the same response.",
    caughtBy: ["form-actions/flash-shows-once"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: 'if (visit.flash) res.setCookie({ name: FLASH, value: "", maxAge: 0, ...ATTRIBUTES });',
        replace: "",
      },
    ],
  },
  {
    name: "csrf-token-made-twice",
    symptom: "A visitor's first form always gets 403.",
    cause: "The cookie and the form each get a new token.",
    fix: "Make one, and use it for both.",
    caughtBy: ["form-actions/page-token-accepted"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: "name: CSRF, value: token",
        replace: "name: CSRF, value: crypto.randomUUID()",
      },
    ],
  },
  {
    name: "csrf-checked-only-if-sent",
    symptom: "A forged form works if it leaves the token out.",
    cause: "The token is compared only when the field is there.",
    fix: "Refuse a missing token like a wrong one.",
    caughtBy: ["form-actions/missing-token-is-403"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: "if (!genuine)",
        replace: 'if (visit.form.has("_csrf") && !genuine)',
      },
    ],
  },
  {
    name: "csrf-comparison-not-awaited",
    symptom: "Any token is accepted.",
    cause: "The comparison is not awaited, and a promise counts as true.",
    fix: "Await it.",
    caughtBy: ["form-actions/wrong-token-is-403"],
    edits: [{ file: "examples/form-actions/app.ts", find: "await isSame(", replace: "isSame(" }],
  },
  {
    name: "action-lacks-the-request",
    symptom: "An action cannot tell which record it is for, or who is signed in.",
    cause: "Actions are given the form and the response alone.",
    fix: "Pass the request and the context too.",
    caughtBy: ["form-actions/action-gets-request-and-context"],
    edits: [
      {
        file: "examples/form-actions/app.ts",
        find: "visit = { ctx, req, res,",
        replace: "visit = { res,",
      },
    ],
  },
];
