import type { Fault } from "../fault.ts";

export const faults: Fault[] = [
  {
    name: "admin-guard-added-with-use",
    symptom:
      "Strangers are redirected, but the admin handler has run, and public pages redirect too.",
    cause: "The guard is added with `use`, which runs after the route, and for every path.",
    fix: "Put the guard around the admin routes with `chain`.",
    caughtBy: [
      "admin-guard/anonymous-goes-to-login",
      "admin-guard/non-admin-goes-home",
      "admin-guard/administrator-not-caught",
    ],
    edits: [
      { file: "examples/admin-guard/app.ts", find: "chain(guard, handler)", replace: "handler" },
      {
        file: "examples/admin-guard/app.ts",
        find: "const guard = adminOnly(demoUser);",
        replace: "app.use(adminOnly(demoUser));",
      },
    ],
  },
  {
    name: "admin-guard-never-continues",
    symptom: "An admin gets 404 for every admin page.",
    cause: "The guard finds nothing to refuse, and returns without calling `next`.",
    fix: "Call `next` when the user may pass.",
    caughtBy: ["admin-guard/admin-passes"],
    edits: [{ file: "examples/admin-guard/app.ts", find: "await ctx.next();", replace: "" }],
  },
  {
    name: "admin-form-route-unguarded",
    symptom: "The admin pages are closed, but anyone can post to them.",
    cause:
      "A form's POST route was added straight to the app, and is more specific than the guarded route.",
    fix: "Add every admin route through the function that guards it.",
    caughtBy: ["admin-guard/covers-subtree-and-methods"],
    edits: [
      {
        file: "examples/admin-guard/app.ts",
        find: 'admin("*", "/", () => {});',
        replace:
          'admin("*", "/", () => {}); app.post("/admin", (ctx, req, res) => { res.body = "Saved."; });',
      },
    ],
  },
  {
    name: "admin-guard-reads-raw-path",
    symptom: "`/%61dmin` shows the admin page to anyone.",
    cause: "The guard compares the path as it was sent, and the router decodes it first.",
    fix: "Make the guard part of the route, so that it needs no path.",
    caughtBy: ["admin-guard/escaped-path-gets-nothing"],
    edits: [
      {
        file: "examples/admin-guard/app.ts",
        find: "const user = await userOf(ctx, req);",
        replace:
          'if (!req.url.rawPath.startsWith("/admin")) return ctx.next(); const user = await userOf(ctx, req);',
      },
    ],
  },
  {
    name: "catch-all-serves-admin-page",
    symptom: "`//admin` or `/x/../admin` shows the admin page to anyone.",
    cause:
      "A catch-all route serves the folder of pages, the admin's among them, and `path.join` tidies what the router did not.",
    fix: "Keep guarded pages out of any folder that a public route serves.",
    caughtBy: ["admin-guard/unclean-path-gets-nothing"],
    edits: [
      {
        file: "examples/admin-guard/app.ts",
        find: "// ---- Demo only",
        replace: `const files = new Map([["pages/admin.html", "The control room."]]);
app.get("/{page...}", (ctx, req, res) => {
  res.body = files.get(process.getBuiltinModule("path").posix.join("pages", req.params.page + ".html"));
});

// ---- Demo only`,
      },
    ],
  },
  {
    name: "return-url-refuses-query",
    symptom: "After logging in, users land on the home page if their link had a query.",
    cause: "The list of allowed characters has only those of a path.",
    fix: "Allow any printable character but the backslash.",
    caughtBy: ["admin-guard/return-url-followed"],
    edits: [
      {
        file: "examples/admin-guard/app.ts",
        find: "!/[^!-~]|\\\\/.test(next)",
        replace: "/^[\\w/-]+$/.test(next)",
      },
    ],
  },
  {
    name: "return-url-only-needs-slash",
    symptom: "A link to your own log-in page ends on another site.",
    cause: "Any return URL that starts with a slash is followed, and `//evil.example` does.",
    fix: "Refuse a second slash too.",
    caughtBy: ["admin-guard/return-url-stays-on-site"],
    edits: [
      { file: "examples/admin-guard/app.ts", find: ' && !next.startsWith("//")', replace: "" },
    ],
  },
  {
    name: "return-url-allows-backslash",
    symptom:
      "The return URL `/\\evil.example` is accepted. Unless something later escapes it, a browser leaves the site.",
    cause: "Only the first two characters are tested, and only for slashes.",
    fix: "Refuse backslashes and control characters.",
    caughtBy: ["admin-guard/disguised-return-url-stays-on-site"],
    edits: [{ file: "examples/admin-guard/app.ts", find: "isPath && isPlain", replace: "isPath" }],
  },
];
