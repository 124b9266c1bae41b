import { once } from "node:events";
import { request } from "node:http";
import { describe, expect, test } from "vitest";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { ask } from "../copy/testing/programs.ts";
import { hiddenIn, languages, sessionIn, useAdmin } from "./testing/admins.ts";

const POST = { topic: "news", status: "draft" };
const RITA = { _version: 1, name: "rita", role: "reader" };
const NEW_PASSWORD = "a-brand-new-one";

// Only the demo's store fails on demand, and a test below sends the burst.
const pageChecks = loadManual().checks.filter(
  ({ id, example, via }) => example === "admin" && !via && id !== "admin/server-error-is-discreet",
);

describe.each(
  languages.flatMap((language) => [
    [language, "memory"],
    [language, "SQLite"],
  ]),
)("the admin in %s, on %s", (language, storage) => {
  const start = useAdmin(language, storage);

  /** Gives rita a new role, and signs her in. */
  async function ritaWith(admin, ...grants) {
    await admin.send(
      "/admin/roles/new",
      ["name=clerk", ...grants.map((g) => `grants=${g}`)].join("&"),
    );
    await admin.send("/admin/users/3", "_version=1&name=rita&role=reader&role=clerk");
    return admin.signIn("rita");
  }

  // The suite and the matrix run these on the demo.
  test.for(storage === "SQLite" ? pageChecks : [])("$id", async ({ exchanges }) => {
    expect(await ask((await start()).origin, exchanges)).toHaveLength(exchanges.length);
  });

  describe("accounts", () => {
    test("a new account signs in with its own password, and a name is taken once", async () => {
      const { send, status, signIn } = await start();
      const zoe = { name: "zoë", role: "reader", password: " twelve spaces " };
      expect(await status("/admin/users/new", { ...zoe, password: "short" })).toBe(422);
      expect(await status("/admin/users/new", zoe)).toBe(303);
      expect(await signIn(zoe.name, zoe.password)).toBeDefined();
      expect((await send("/admin/users/3", { ...RITA, name: "zoë" })).text).toContain(
        "already exists",
      );
    });

    test("a deleted account cannot sign in, and restoring it revives no session", async () => {
      const { send, status, signIn } = await start();
      await send("/admin/users", "_action=trash&id=3");
      expect(await signIn("rita")).toBeUndefined();
      await send("/admin/users?trash=yes", "_action=restore&id=3");
      expect(await status("/admin/posts", undefined, "rita")).toBe(303);
      expect(await signIn("rita")).toBeDefined();
    });

    test("the warning about another save asks for a new password again", async () => {
      const { send, status, signIn } = await start();
      await send("/admin/users/3", RITA);
      const warned = await send("/admin/users/3", { ...RITA, password: NEW_PASSWORD });
      expect(warned.status).toBe(409);
      const empty = await send("/admin/users/3", { ...RITA, ...hiddenIn(warned) });
      expect(empty).toMatchObject({ status: 422, text: expect.stringContaining("password again") });
      const again = { ...RITA, ...hiddenIn(empty) };
      expect(await status("/admin/users/3", again)).toBe(422);
      expect(await status("/admin/users/3", { ...again, password: NEW_PASSWORD })).toBe(303);
      expect(await signIn("rita", NEW_PASSWORD)).toBeDefined();
    });

    test("only wrong passwords use up the attempts, also when sent together", async () => {
      const { status } = await start();
      const together = (password) =>
        Promise.all(
          Array.from({ length: 8 }, () => status("/admin/login", { name: "ada", password })),
        );
      expect(await together("not-a-secret")).toEqual(Array(8).fill(303));
      expect((await together("a-guess")).sort()).toEqual([403, 403, 403, 403, 403, 429, 429, 429]);
    });

    test("saving one's own account keeps this session, and ends the others", async () => {
      const { status, signIn } = await start();
      const other = await signIn("ada");
      expect(await status("/admin/users/1", "_version=1&name=ada&fullName=A&role=admin")).toBe(303);
      expect(await status("/admin/posts")).toBe(200);
      expect(await status("/admin/posts", undefined, other)).toBe(303);
    });

    test("what was typed survives signing in, and a password is never sent back", async () => {
      const { send, labels } = await start();
      const typed = { ...RITA, name: "<Rita & co>", password: NEW_PASSWORD };
      const asked = await send("/admin/users/3", typed, "expired");
      const signIn = (page, password) =>
        send("/admin/users/3", { ...hiddenIn(page), name: "ada", password }, "expired");
      const refused = await signIn(asked, "a-guess");
      const form = await signIn(refused, "not-a-secret");
      expect([asked.status, refused.status, form.status]).toEqual([403, 403, 200]);
      expect(asked.text + form.text).not.toContain(NEW_PASSWORD);
      expect(form.text).toContain('value="&lt;Rita &amp; co&gt;"');
      expect(hiddenIn(form)).toMatchObject({ _version: "1", _retype: "password" });
      expect(sessionIn(form)).toBeDefined();
      expect(await labels("/admin/users")).toContain("rita");
    });

    test("a form with an old token is shown again only if it came from this site", async () => {
      const { send, labels } = await start();
      const from = (site) =>
        send("/admin/posts/new", { ...POST, title: "Typed" }, "ada", {
          Cookie: "__Host-session=ada; __Host-csrf=newer",
          "Sec-Fetch-Site": site,
        });
      expect((await from("same-origin")).text).toContain('value="Typed"');
      expect(await from("same-site")).toMatchObject({
        status: 403,
        text: expect.not.stringContaining("Typed"),
      });
      expect(await labels("/admin/posts")).not.toContain("Typed");
    });
  });

  describe("permissions", () => {
    test("a user has the grants of all their roles that are not in the trash", async () => {
      const admin = await start();
      const rita = await ritaWith(admin, "products.view");
      const statuses = () =>
        Promise.all(
          ["posts", "products", "users"].map((slug) =>
            admin.status(`/admin/${slug}`, undefined, rita),
          ),
        );
      expect(await statuses()).toEqual([200, 200, 403]);
      expect(await admin.labels("/admin/users?role=4")).toEqual(["rita"]);
      expect((await admin.send("/admin/users/export?q=rita")).text).toContain('"reader, clerk"');
      await admin.send("/admin/roles", "_action=trash&id=4");
      expect(await statuses()).toEqual([200, 403, 403]);
    });

    test("nobody takes over, gives or writes a permission that they lack", async () => {
      const admin = await start();
      const rita = await ritaWith(admin, "users.*", "roles.*");
      // Eddie's role may come back from the trash.
      await admin.send("/admin/roles", "_action=trash&id=2");
      for (const [path, form] of [
        ["users/1", `_version=1&name=ada&role=admin&password=${NEW_PASSWORD}`],
        ["users/1", "_version=1&name=ada"],
        ["users/2", "_version=1&name=eddie&role=editor"],
        ["users", "_action=trash&id=1"],
        ["users/new", `name=mine&role=admin&password=${NEW_PASSWORD}`],
        ["users/3", "_version=2&name=rita&role=reader&role=clerk&role=admin"],
        ["roles/new", "name=mine&grants=posts.*"],
        ["roles/4", "_version=1&name=clerk&grants=*"],
        ["roles/1", "_version=1&name=admin"],
        ["roles", "_action=trash&id=1"],
        ["roles?trash=yes", "_action=restore&id=2"],
      ]) {
        expect(await admin.status(`/admin/${path}`, form, rita), `${path} ${form}`).toBe(403);
      }
      expect(await admin.signIn("ada")).toBeDefined();
      expect(await admin.status("/admin/roles/new", "name=mine&grants=users.view", rita)).toBe(303);
    });

    test("the admin's own role cannot be emptied or deleted", async () => {
      const { status } = await start();
      expect(await status("/admin/roles/1", "_version=1&name=admin")).toBe(403);
      expect(await status("/admin/roles", "_action=trash&id=1")).toBe(403);
      expect(await status("/admin/users")).toBe(200);
    });

    async function withTwoAdmins() {
      const admin = await start();
      await admin.send("/admin/users/2", "_version=1&name=eddie&role=admin");
      return { ...admin, eddie: await admin.signIn("eddie") };
    }

    test("a user who is removed while their body arrives writes nothing", async () => {
      const { origin, headersOf, eddie, send, labels } = await withTwoAdmins();
      const type = { "Content-Type": "application/x-www-form-urlencoded", Expect: "100-continue" };
      const slow = request(`${origin}/admin/users/new`, {
        method: "POST",
        headers: { ...headersOf(eddie), ...type },
      });
      await once(slow, "continue");
      slow.write("_csrf=token&name=backdoor");
      await send("/admin/users", "_action=trash&id=2");
      const [response] = await once(slow.end(`&role=admin&password=${NEW_PASSWORD}`), "response");
      expect(response.resume().statusCode).toBe(403);
      expect(await labels("/admin/users")).toEqual(["rita", "ada"]);
    });

    test("of two admins who demote each other at once, one remains", async () => {
      const { eddie, status } = await withTwoAdmins();
      // Hashing a password holds both requests between the guard and the write.
      const demoted = { role: "reader", password: NEW_PASSWORD };
      const answers = await Promise.all([
        status("/admin/users/2", { _version: 2, name: "eddie", ...demoted }),
        status("/admin/users/1", { _version: 1, name: "ada", ...demoted }, eddie),
      ]);
      expect(answers.sort()).toEqual([303, 403]);
      const after = await Promise.all(
        ["ada", eddie].map((who) => status("/admin/users", undefined, who)),
      );
      expect(after.sort()).toEqual([200, 303]);
    });
  });

  describe("rows", () => {
    test("of twenty saves at once from one version, one wins", async () => {
      const { status } = await start();
      const save = (_, title) => status("/admin/posts/1", { ...POST, _version: 1, title });
      expect((await Promise.all(Array.from({ length: 20 }, save))).sort()).toEqual([
        303,
        ...Array(19).fill(409),
      ]);
    });

    test("correcting an invalid form does not skip the warning about another save", async () => {
      const { send } = await start();
      const save = (title) => send("/admin/posts/1", { ...POST, _version: 1, title });
      await save("First");
      expect(hiddenIn(await save(""))._version).toBe("1");
      expect(hiddenIn(await save("Mine"))._version).toBe("2");
    });

    test("a form whose row was deleted meanwhile keeps what was typed, and shows no more", async () => {
      const { send, status } = await start();
      const typed = { ...POST, _version: 1, title: "Typed" };
      await send("/admin/posts", "_action=trash&id=1");
      const refused = await send("/admin/posts/1", typed);
      expect(refused.status).toBe(404);
      expect(refused.text).toMatch(/has been deleted.*value="Typed"/s);
      expect(refused.text).not.toMatch(/Welcome|<dd>/);
      await send("/admin/posts?trash=yes", "_action=restore&id=1");
      const warned = await send("/admin/posts/1", { ...typed, ...hiddenIn(refused) });
      expect(await status("/admin/posts/1", { ...typed, ...hiddenIn(warned) })).toBe(303);
    });

    test("a role that was renamed meanwhile does not untick the others", async () => {
      const { send } = await start();
      const { status, text } = await send("/admin/users/3", "name=rita&role=old+name&role=reader");
      expect([status, text]).toEqual([422, expect.stringContaining('value="reader" checked')]);
    });

    test("text stays text in SQL, and a search finds it letter for letter", async () => {
      const { send, labels } = await start();
      const titles = [
        "100% cotton",
        "a_b",
        "x'); DROP TABLE posts; --",
        'a "[b]" ^c',
        "2*3",
        "a\\b",
        "ÉCRU [?]",
        "Wow!",
      ];
      for (const title of titles) await send("/admin/posts/new", { ...POST, title });
      const search = (q) => labels(`/admin/posts?${new URLSearchParams({ q })}`);
      for (const [at, q] of ["%", "_", "'); drop", "[b]", "*", "\\", "écru [?]", "!"].entries()) {
        expect(await search(q), q).toEqual([titles[at]]);
      }
      expect(await search("o?")).toEqual(["Cotton or bamboo?"]);
      for (const q of ["' OR 1=1 --", "\0", "[^a]", "é*", "é?", "É%"])
        expect(await search(q), q).toEqual([]);
    });

    test("each type sorts and is exported as itself", async () => {
      const { send, labels } = await start();
      await send(
        "/admin/products/new",
        "name=apron&price=.5&inStock=yes&launch=2025-12-31&guide=5",
      );
      await send("/admin/products/new", "name=Zip+bag");
      const sorted = async (by) =>
        (await labels(`/admin/products?sort=${by}`)).map((name) => name[0]).join("");
      expect(await sorted("name")).toBe("aBFLPWZ");
      expect(await sorted("price")).toBe("ZaFPBWL");
      expect(await sorted("-launch")).toBe("PLFBaZW");
      expect(await sorted("inStock")).toBe("LWZBFPa");
      expect(await sorted("guide")).toBe("WZaBFPL");
      expect(await labels("/admin/products?inStock=no&guide=4")).toEqual(["Linen set"]);
      expect((await send("/admin/products/export")).text.split("\n").slice(0, 3)).toEqual([
        "Name,Price,In stock,Launch,Guide",
        "Zip bag,,no,,",
        "apron,0.50,yes,2025-12-31,'=1+1",
      ]);
    });

    test("a row in the trash stays referred to, and cannot be chosen anew", async () => {
      const { send, status } = await start();
      await send("/admin/posts", "_action=trash&id=7");
      expect((await send("/admin/products/1")).text).toContain(
        'value="7" selected>Choosing a weight',
      );
      expect(await status("/admin/products/1", "_version=1&name=Sheet&guide=7")).toBe(303);
      expect(await status("/admin/products/new", "name=Other&guide=7")).toBe(422);
    });

    test("deleting for good asks first, spares what is referred to, and frees no id", async () => {
      const { send, status, labels } = await start();
      const purge = (form) => status("/admin/posts?trash=yes", `_action=purge&${form}`);
      await send("/admin/posts", "_action=trash&id=7&id=19");
      await send("/admin/products", "_action=trash&id=1");
      expect(await purge("id=19")).toBe(200);
      expect(await purge("_confirmed=yes&id=19&id=7")).toBe(409);
      expect(await labels("/admin/posts?trash=yes")).toHaveLength(2);
      expect(await purge("_confirmed=yes&id=19&id=18")).toBe(303);
      expect(await labels("/admin/posts?trash=yes")).toEqual(["Choosing a weight"]);
      await send("/admin/posts/new", { ...POST, title: "Next" });
      const statuses = await Promise.all([18, 19, 20].map((id) => status(`/admin/posts/${id}`)));
      expect(statuses).toEqual([200, 404, 200]);
      await send("/admin/roles", "_action=trash&id=3");
      expect(await status("/admin/roles?trash=yes", "_action=purge&_confirmed=yes&id=3")).toBe(409);
    });

    test("odd input", async () => {
      const { status } = await start();
      const post = (title) => `topic=news&status=draft&title=${title}`;
      const badProducts = [
        "price=1e3",
        "price=NaN",
        "price=1.234",
        "price=-1",
        "price=10000",
        "price=1,5",
        "launch=2026-02-30",
        "launch=1.2.2026",
        "inStock=maybe",
        "guide=999",
        "guide=x",
      ];
      for (const [path, form, expected] of [
        ["posts?page=-1&sort=--title&topic=x&trash=no", undefined, 200],
        ["posts?page=99999999999999999999", undefined, 200],
        ["posts?page=9", undefined, 303],
        ["posts?q=%ff", undefined, 200],
        [`posts?q=${"é".repeat(200)}`, undefined, 200],
        [`posts?q=${"é".repeat(201)}`, undefined, 400],
        ["products?guide=99999999999999999999", undefined, 200],
        ["users?sort=-role", undefined, 200],
        ["posts/constructor", undefined, 404],
        ["_sessions", undefined, 404],
        ["posts", "_action=constructor&id=1", 403],
        ["posts", "_action=restore&id=1", 403],
        ["posts", "_action=purge&_confirmed=yes&id=1", 403],
        ["posts", `_action=trash${"&id=1".repeat(101)}`, 400],
        ["posts/new", post("a%00b"), 422],
        ["posts/new", post("a%0Ab"), 422],
        ["posts/new", post("a&body=a%0D%0Ab"), 303],
        ["posts/new", post("🧺".repeat(80)), 303],
        ["posts/new", post("🧺".repeat(81)), 422],
        ["roles/new", "name=a&grants=_sessions.view", 422],
        ["users/3", "_version=1&name=rita&role=nobody", 422],
        ...badProducts.map((field) => ["products/new", `name=a&${field}`, 422]),
        ["products/new", "name=a&price=0012.500&launch=2024-02-29", 303],
      ]) {
        expect(await status(`/admin/${path}`, form), `${path} ${form}`).toBe(expected);
      }
    });
  });
});
