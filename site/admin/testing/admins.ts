import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { sessions } from "../../../examples/admin/accounts.ts";
import { addDemoRows, app } from "../../../examples/admin/app.ts";
import { models, settings } from "../../../examples/admin/models.ts";
import { Attempts } from "../../../examples/admin/password.ts";
import { allModels, newAdmin } from "../../../examples/admin/routes.ts";
import { openSqlite } from "../../../examples/admin/sqlite.ts";
import { moduleFiles } from "../../../proof/go/module.ts";
import { hasLibraries } from "../../../proof/go/testing/libraries.ts";
import { hasVox } from "../../../proof/go/testing/vox.ts";
import { voxAt } from "../../../proof/go/vox.ts";
import { buildPrograms } from "../../copy/testing/programs.ts";
import { readExampleFiles } from "../../examples/files.ts";
import { ROOT } from "../../testing/build.ts";
import { installAdmin, startAdmin } from "../install.ts";

export const languages =
  (await hasVox()) && (await hasLibraries()) ? ["TypeScript", "Go"] : ["TypeScript"];

/** A folder that lasts as long as the file or the `describe` that asks for it. */
export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), "vox-admin-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A new SQLite file with the demo's rows. Both languages read the same file. */
export async function demoDatabase(folder) {
  const file = join(folder, `${randomUUID()}.db`);
  const store = await openSqlite(file, [...allModels(settings, models), sessions]);
  await store.write(addDemoRows);
  return { file, store };
}

function listen(admin) {
  admin.setConfig("logging:disable", "true");
  return admin.run("127.0.0.1:0");
}

/** Gives a function that starts an admin with the demo's rows, for one test. */
export function useAdmin(language, storage) {
  const folder = useFolder();
  let shared;
  beforeAll(async () => {
    if (storage === "SQLite") {
      shared = language === "Go" && (await installAdmin("Go", folder));
    } else if (language === "Go") {
      const admin = readExampleFiles(ROOT, "admin").go;
      shared = await (await buildPrograms(folder, moduleFiles(voxAt().folder), { admin }))("admin");
      return shared[Symbol.asyncDispose];
    } else {
      shared = await listen(app);
      return () => shared.close();
    }
  });

  return async () => {
    if (storage === "memory") return clientOf(shared.url, { "X-Demo-Run": randomUUID() });
    const { file, store } = await demoDatabase(folder);
    if (language === "Go") {
      const server = await startAdmin(shared, file);
      onTestFinished(server[Symbol.asyncDispose]);
      return clientOf(server.url);
    }
    const backend = { store, attempts: new Attempts() };
    const server = await listen(newAdmin(settings, allModels(settings, models), () => backend));
    onTestFinished(() => server.close());
    return clientOf(server.url);
  };
}

/** `send` makes a POST if it has a form. A demo user's name is also their session. */
export function clientOf(url, always = {}) {
  const { origin } = new URL(url);
  const headersOf = (session) => ({
    ...always,
    Cookie: `__Host-session=${session}; __Host-csrf=token`,
  });

  async function send(path, form = undefined, session = "ada", more = {}) {
    const body = form && new URLSearchParams([["_csrf", "token"], ...new URLSearchParams(form)]);
    const headers = { ...headersOf(session), ...more };
    const method = form ? "POST" : "GET";
    const response = await fetch(origin + path, { method, headers, body, redirect: "manual" });
    return { status: response.status, headers: response.headers, text: await response.text() };
  }

  return {
    origin,
    always,
    headersOf,
    send,
    status: async (...args) => (await send(...args)).status,
    /** The first column of a list. */
    async labels(path) {
      const found = (await send(path)).text.matchAll(/aria-label="Select ([^"]*)"/g);
      return Array.from(found, ([, label]) => fromHtml(label));
    },
    /** Gives the session, if the password is right. */
    async signIn(name, password = "not-a-secret") {
      return sessionIn(await send("/admin/login", { name, password }));
    },
  };
}

export function sessionIn({ headers }) {
  return /__Host-session=(\w+)/.exec(headers.get("Set-Cookie"))?.[1];
}

/** The hidden fields that a browser would send back with a page's form, but for the CSRF token. */
export function hiddenIn({ text }) {
  const found = text.matchAll(/type="hidden" name="(?!_csrf)(\w+)" value="([^"]*)"/g);
  return Object.fromEntries(Array.from(found, ([, name, value]) => [name, fromHtml(value)]));
}

function fromHtml(text) {
  const named = { lt: "<", gt: ">", amp: "&" };
  return text.replace(/&#?(\w+);/g, (_all, name) => named[name] ?? String.fromCharCode(name));
}
