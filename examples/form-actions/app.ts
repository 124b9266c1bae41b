import escapeHtml from "escape-html";
import {
  Application,
  type Context,
  type Handler,
  Key,
  type Request,
  type Response,
} from "../../reference-impl/index.ts";
import { chain } from "../../reference-impl/middleware/index.ts";

/** What a page and its actions get. */
interface Visit {
  ctx: Context;
  req: Request;
  res: Response;
  form: URLSearchParams;
  /** Goes in each form's hidden field `_csrf`. */
  token: string;
  flash: string;
}

type Action = (visit: Visit) => void | Promise<void>;

interface Page {
  show: Action;
  post?: Action;
  /** A Map, because a plain object also answers to "constructor". */
  actions: Map<string, Action>;
}

const ACTION_NAME = /^[A-Za-z0-9-][\w-]*$/;
// The prefix __Host- stops another subdomain from planting these cookies.
const CSRF = "__Host-csrf";
const FLASH = "__Host-flash";
const ATTRIBUTES = { path: "/", httpOnly: true, secure: true, sameSite: "lax" } as const;

function serve(page: Page): Handler {
  return async (ctx, req, res) => {
    res.header.set("Cache-Control", "no-store");
    const known = req.cookie(CSRF);
    const token = known || crypto.randomUUID();
    const visit = { ctx, req, res, form: new URLSearchParams(), token, flash: "" };

    if (req.method !== "POST") {
      if (!known) res.setCookie({ name: CSRF, value: token, ...ATTRIBUTES });
      visit.flash = req.cookie(FLASH) ?? "";
      if (visit.flash) res.setCookie({ name: FLASH, value: "", maxAge: 0, ...ATTRIBUTES });
      return page.show(visit);
    }

    visit.form = await req.postForm();
    const genuine = await isSame(visit.form.get("_csrf") ?? "", token);
    if (!genuine) return refuse(res, 403, "The form has expired. Load the page again.");

    const name = visit.form.get("_action") || req.url.query().get("action") || "";
    if (name && !ACTION_NAME.test(name))
      return refuse(res, 400, "That is not a valid action name.");
    const action = page.actions.get(name);
    if (!action) return (page.post ?? page.show)(visit);

    await action(visit);
    if (res.status === 0 && res.body === undefined && !res.dontRespond) {
      refuse(res, 500, `The action "${name}" answered nothing.`);
    }
  };
}

/** Sends the browser on, with a message for the next page that it loads. */
function redirectWithFlash(res: Response, url: string, message: string): void {
  res.setCookie({ name: FLASH, value: message, ...ATTRIBUTES });
  res.redirect(url, 303);
}

function refuse(res: Response, status: number, message: string): void {
  res.status = status;
  res.body = message;
}

/** Compares digests, so that the time it takes says nothing about the token. */
async function isSame(a: string, b: string): Promise<boolean> {
  const digest = async (text: string): Promise<string> =>
    new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text))).join();
  return (await digest(a)) === (await digest(b));
}

export const app = new Application();

// ---- Demo only, from here to the end. ----
// Two pages that store nothing, and name what ran in X-Ran.

function showForm({ res, form, token, flash }: Visit, error = ""): void {
  res.header.set("Content-Type", "text/html; charset=utf-8");
  res.body = `<!doctype html>
<html lang="en">
<title>Notes</title>
<p role="status">${escapeHtml(flash || error)}</p>
<form method="post">
<input type="hidden" name="_csrf" value="${escapeHtml(token)}">
<label>Title <input name="title" value="${escapeHtml(form.get("title") ?? "")}"></label>
<button name="_action" value="save">Save</button>
</form>`;
}

function save(visit: Visit): void {
  const length = [...(visit.form.get("title") ?? "")].length;
  if (length < 1 || length > 20) {
    visit.res.status = 422;
    showForm(visit, "A title has 1 to 20 characters.");
    return;
  }
  visit.res.header.add("X-Ran", "save");
  redirectWithFlash(visit.res, "/notes", "Saved.");
}

const USER = new Key<string>("user");

/** Trusts a header that any client can set. */
const demoSignIn: Handler = (ctx, req) => {
  ctx.setValue(USER, req.header.get("X-Demo-User"));
  return ctx.next();
};

function pin({ ctx, req, res }: Visit): void {
  res.body = { note: req.params.id, pinnedBy: ctx.value(USER) };
}

function report(name: string): Action {
  return ({ res }) => {
    res.header.add("X-Ran", name);
    res.body = "Done.";
  };
}

const actions = new Map<string, Action>([
  ["save", save],
  ["pin", pin],
  ["Undo_last-2", report("Undo_last-2")],
  ["_purge", report("_purge")],
  ["forgetful", () => {}],
]);
const notes = serve({ show: showForm, actions });
const drafts = serve({ show: showForm, post: report("post"), actions });

app.get("/notes", notes);
app.post("/notes", notes);
app.post("/notes/{id}", chain(demoSignIn, notes));
app.get("/drafts", drafts);
app.post("/drafts", drafts);
