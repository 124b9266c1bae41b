import { Application, type Request } from "../../reference-impl/index.ts";
import { roles, users, type Verb } from "./accounts.ts";
import { runAction } from "./bulk.ts";
import { exportList } from "./csv.ts";
import { save, showForm } from "./form.ts";
import { asUser, checkToken, demand } from "./guard.ts";
import { showList } from "./list.ts";
import { type Model, prepare, Refusal, type Settings, type User } from "./schema.ts";
import { showSignIn, signIn, signOut } from "./session.ts";
import {
  type Backend,
  type ModelVisit,
  menuOf,
  notFound,
  redirect,
  serve,
  type Visit,
} from "./visit.ts";

type Screen<V = Visit> = (v: V) => void | Promise<void>;

/** Your models and the admin's own, checked and linked. */
export function allModels(settings: Settings, own: Model[]): Model[] {
  const models = [...own, users, roles];
  prepare(settings, models);
  return models;
}

export function newAdmin(
  settings: Settings,
  models: Model[],
  backendOf: (req: Request) => Backend | Promise<Backend>,
): Application {
  const app = new Application();
  const { prefix } = settings;
  const route = (method: string, pattern: string, screen: Screen): void => {
    app.route(method, pattern, async (ctx, req, res) => {
      const [form, log] = [new URLSearchParams(), ctx.app.onError];
      const v = { ...settings, ...(await backendOf(req)), models, req, res, form, log };
      await serve(v, () => screen(v));
    });
  };

  for (const model of models) {
    // #region model-routes
    const add = (method: string, rest: string, verb: Verb, screen: Screen<ModelVisit>): void => {
      route(method, `${prefix}/${model.slug}${rest}`, (v) => {
        v.model = model;
        const permitted = (user: User): void | Promise<void> => {
          demand(user, model, verb);
          return screen(Object.assign(v, { user, model }));
        };
        return asUser(v, permitted, screen === save);
      });
    };
    add("GET", "", "view", showList);
    add("POST", "", "view", runAction); // Each action needs its own permission too.
    add("GET", "/export", "export", exportList);
    add("GET", "/new", "add", showForm);
    add("POST", "/new", "add", save);
    add("GET", "/{id}", "view", showForm);
    add("POST", "/{id}", "edit", save);
    // #endregion
  }

  route("GET", `${prefix}/login`, showSignIn);
  route("POST", `${prefix}/login`, (v) => checkToken(v).then(() => signIn(v)));
  route("POST", `${prefix}/logout`, (v) => checkToken(v).then(() => signOut(v)));
  route("GET", `${prefix}/style.css`, stylesheet);
  for (const pattern of ["/{$}", prefix, `${prefix}/{$}`]) {
    route("GET", pattern, (v) => asUser(v, () => home(v)));
  }
  // An anonymous user cannot tell which pages exist.
  route("*", `${prefix}/`, (v) => asUser(v, notFound));
  route("*", "/", notFound);
  return app;
}

function home(v: Visit): void {
  const [first] = menuOf(v);
  if (!first) throw new Refusal(403, "Your roles may not view anything.");
  redirect(v, `${v.prefix}/${first.slug}`);
}

async function stylesheet({ res }: Visit): Promise<void> {
  // Not an import, so that the manual can run the other routes in a browser.
  const { readFile } = process.getBuiltinModule("node:fs/promises");
  res.body = await readFile(new URL("style.css", import.meta.url));
  res.header.set("Content-Type", "text/css; charset=utf-8");
  res.header.set("Cache-Control", "max-age=300");
}
