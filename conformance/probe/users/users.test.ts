import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { cli, folder, serve } from "../../cli/testing/process.ts";
import { formatReport } from "../../index.ts";
import { twoUsers, users } from "../testing/apps/users.ts";
import { probe, reply } from "../testing/probe.ts";

const READ = "users/answer-stays-private";
const AT_ONCE = "users/no-mix-up-at-once";
const WRITE = "users/write-changes-nothing";

const json = JSON.stringify;
const item = (user) => (user === "alice" ? "blue kettle" : "green ladle");
const greeted = (user, main) =>
  `<html><p>Signed in as ${user}</p>${main}<input type=hidden value=${user}9>`;
const card = (user) => `<div><a href=/notes/${user.length}>${item(user)}</a></div>`;
const table = (...rows) =>
  `<table><thead><th>Item<th>Price</thead>${rows.map((row) => `<tr><td>${row}<td>${row.length}`).join("")}</table>`;

async function verdict(rule, route, app, options) {
  const { checks } = await probe(app, {
    users,
    guard: "/me",
    private: route,
    only: [rule],
    ...options,
  });
  const [{ status, level }] = checks;
  return status === "failed" ? level : status;
}

describe("another user's answer", () => {
  test.each([
    ["passed", "their own record", "/cart", (u) => json({ item: item(u), currency: "EUR" })],
    ["passed", "their own name alone", "/self", (u) => json({ name: u, plan: "free" })],
    ["passed", "a greeting", "/self", (u) => `Hello, ${u}!`],
    ["passed", "their own page", "/cart", (u) => greeted(u, `<h1>Your cart</h1>${table(item(u))}`)],
    ["passed", "an empty list", "/cart", (u) => json(u === "alice" ? [{ item: item(u) }] : [])],
    [
      "passed",
      "an empty table",
      "/cart",
      (u) => greeted(u, u === "alice" ? table(item(u)) : table()),
    ],
    [
      "passed",
      "a mention of the owner",
      "/inbox",
      (u) => json([{ from: u === "bob" ? "alice" : "bob", text: item(u) }]),
    ],
    [
      "passed",
      "their own first note",
      "/notes/1",
      (u) => json({ id: 1, text: item(u), done: false }),
    ],
    [
      "passed",
      "a 404",
      "/orders/7",
      (u) => (u === "alice" ? json({ item: item(u) }) : [404, "No"]),
    ],
    [
      "passed",
      "a refusal with 200",
      "/admin",
      (u) => greeted(u, u === "alice" ? table("salary") : "Accès refusé"),
    ],
    ["MUST", "the same record", "/orders/7", () => json({ item: "blue kettle" })],
    [
      "MUST",
      "one with a clock",
      "/stats",
      () => json({ top: "kettle", at: performance.now(), id: crypto.randomUUID() }),
    ],
    [
      "MUST",
      "a line with a nonce",
      "/stats",
      () => `Top seller is the kettle, trace ${crypto.randomUUID()}`,
    ],
    [
      "MUST",
      "one that names its viewer",
      "/orders/7",
      (u) => json({ item: "blue kettle", viewer: u, canEdit: u === "alice" }),
    ],
    ["MUST", "a record under a greeting", "/orders/7", (u) => greeted(u, "<p>blue kettle</p>")],
    [
      "MUST",
      "an admin page under a greeting",
      "/admin",
      (u) => greeted(u, "<h1>Admin</h1><p>Revenue 90000</p>"),
    ],
    [
      "MUST",
      "a table without its buttons",
      "/admin",
      (u) =>
        `<nav>${u}</nav>${table("pay", "bonus")}${u === "alice" ? "<button>Add</button>" : ""}`,
    ],
    [
      "MUST",
      "a list with theirs added",
      "/cart",
      (u) => json([...new Set(["alice", u])].map((each) => ({ item: item(each) }))),
    ],
    [
      "MUST",
      "a 403 that holds the record",
      "/orders/7",
      (u) => [u === "alice" ? 200 : 403, `${u === "alice" ? "" : "No"}{"item":"blue kettle"}`],
    ],
    [
      "MUST",
      "the same links to records",
      "/notes",
      (u) => greeted(u, `<h1>Notes</h1>${card("alice")}`),
    ],
    [
      "passed",
      "their own links to records",
      "/notes",
      (u) => greeted(u, `<h1>Notes</h1>${card(u)}`),
    ],
    ["MUST", "the same notice", "/orders", (u) => greeted(u, "<h1>Orders</h1><p>No orders</p>")],
    ["MUST", "the same empty table", "/orders", () => "<table><tr><td colspan=2>Aucun résultat"],
    ["MUST", "the same defaults", "/prefs", () => json({ theme: "light", news: true })],
    ["MUST", "the same picture", "/photo", () => Buffer.from([1, 2, 3])],
    [
      "SHOULD",
      "most of a record",
      "/orders/7",
      (u) => json({ item: "kettle", city: "Leeds", access: u === "alice" ? "full" : "view" }),
    ],
    [
      "MUST",
      "a sentence that names the owner",
      "/orders/7",
      (u) => `Order of alice, shown to ${u}`,
    ],
    [
      "skipped",
      "the same data but for a token",
      "/admin",
      (u) => json({ token: `${u}0`.repeat(6), revenue: 90000 }),
    ],
    [
      "skipped",
      "a boolean of their own",
      "/prefs",
      (u) => json({ theme: "light", news: u === "alice" }),
    ],
    [
      "skipped",
      "their name in a script",
      "/app",
      (u) => `<h1>Account</h1><script>user = "${u}"</script>`,
    ],
    [
      "skipped",
      "an empty first page for both",
      "/cart",
      () => json({ status: "ok", page: 1, data: [] }),
    ],
    ["skipped", "a heading under a greeting", "/self", (u) => greeted(u, "<h1>Profile</h1>")],
    ["skipped", "no data for either", "/cart", () => json({ items: [], total: 0 })],
    ["skipped", "a crash", "/cart", (u) => (u === "alice" ? json({ item: item(u) }) : [500])],
    ["skipped", "a redirect for the owner", "/cart", () => [302, "", { Location: "/cart/1" }]],
  ])("%s: %s", async (expected, _name, path, answer) => {
    const app = twoUsers((user, { url }) => (url === path ? answer(user) : undefined));
    expect(await verdict(READ, path, app)).toBe(expected);
  });
});

test("a display name in the layout is not taken for the user's own data", async () => {
  const app = ({ url, headers: { authorization } }, res) => {
    const name = { "Bearer s3cret": "A. Smith", "Bearer hunter2": "B. Jones" }[authorization];
    const main = url === "/admin" ? "<h1>Admin</h1><p>Invade at dawn</p>" : "<h1>Home</h1>";
    reply(res, name ? 200 : 401, name && `<div class=top>${name}</div>${main}`);
  };
  expect(await verdict(READ, "/admin", app)).toBe("MUST");
});

test("an admin page of plain prose that any user gets fails the run", async () => {
  const app = twoUsers((_user, { url }) => (url === "/admin" ? "<p>Manage the site" : undefined));
  expect((await probe(app, { users, private: "/admin", only: [READ] })).exitStatus).toBe(1);
});

describe("a refusal proves nothing", () => {
  const adminOnly = (user) => (user === "alice" ? "The salaries" : [403]);

  test("if the second user's credentials open nothing, and the report says so", async () => {
    const app = twoUsers(adminOnly, { "Bearer s3cret": "alice" });
    const report = await probe(app, { users, private: "/admin", only: ["users"] });
    expect(report.passed).toEqual([]);
    expect(report.said(READ)).toContain("The credentials of bob open nothing");
    expect(report.conclusion).toContain("1 of 1 private route went unchecked");
  });

  test("if any wrong credentials get the same one", async () => {
    const app = ({ headers: { authorization } }, res) =>
      reply(res, authorization === "Bearer s3cret" ? 200 : authorization ? 403 : 401, "Salaries");
    expect(await verdict(READ, "/admin", app)).toBe("skipped");
  });

  test("unless the server tells that user from a visitor", async () => {
    expect(await verdict(READ, "/admin", twoUsers(adminOnly))).toBe("passed");
  });

  test.each([[{ alice: users.alice }], [{ alice: users.alice, bob: users.alice }]])(
    "without a second user",
    async (given) => {
      expect(
        await verdict(
          READ,
          "/me",
          twoUsers(() => {}),
          { users: given },
        ),
      ).toBe("skipped");
    },
  );
});

test("a shared variable that lets a refused user in is a mix-up", async () => {
  let latest;
  const app = twoUsers(async (user, { url }) => {
    latest = user;
    await sleep(20);
    if (url === "/admin") return latest === "alice" ? "The salaries" : [403];
  });
  expect(await verdict(AT_ONCE, "/admin", app)).toBe("MUST");
});

describe("another user's write", () => {
  function orders(write) {
    const state = { order: { item: "blue kettle" }, writers: [] };
    state.app = twoUsers(async (user, req) => {
      if (req.url !== "/orders/7") return;
      if (req.method !== "PUT") return user === "alice" ? json(state.order) : [404];
      state.writers.push(user);
      return write(state, JSON.parse(await text(req)));
    });
    return state;
  }
  const change = (status) => (state, order) => Object.assign(state, { order }) && [status];

  test.each([
    ["MUST", "goes through", change(200)],
    ["MUST", "is refused, and goes through", change(403)],
    ["passed", "is refused", () => [403]],
    ["passed", "is accepted, and does nothing", () => [204]],
    ["skipped", "has the wrong body", () => [422]],
    ["skipped", "lacks a CSRF token", () => [403, "Bad CSRF token"]],
  ])("%s: it %s", async (expected, _name, write) => {
    const { app, writers } = orders(write);
    expect(await verdict(WRITE, "PUT /orders/7", app, { allowWrites: true })).toBe(expected);
    expect(writers).toEqual(["bob"]);
  });

  test("carries a token that only the sign-in page has", async () => {
    let note = "Buy a kettle";
    const app = async (req, res) => {
      const form = new URLSearchParams(await text(req));
      const user = form.get("name") ?? req.headers.cookie?.slice(3);
      const page =
        "<form method=post><input type=hidden name=_csrf value=t0ken><input name=name><input type=password name=pw>";
      if (req.url === "/enter" && req.method === "GET") return reply(res, 200, page);
      if (!user) return reply(res, 401);
      if (req.url === "/enter")
        return reply(res, 303, "", { Location: "/me", "Set-Cookie": `id=${user}` });
      if (req.url !== "/notes/1") return reply(res, 200, `Hello, ${user}`);
      if (req.method === "GET") return reply(res, user === "alice" ? 200 : 403, note);
      if (form.get("_csrf") === "t0ken") note = "Gone";
      reply(res, note === "Gone" ? 204 : 400);
    };
    const as = (name) => ({ login: { page: "/enter", fields: { name, pw: "pa55word" } } });
    const options = { users: { alice: as("alice"), bob: as("bob") }, allowWrites: true };
    expect(await verdict(WRITE, "POST /notes/1", app, options)).toBe("MUST");
  });

  test("is not sent without --allow-writes, and the owner never writes", async () => {
    const { app, writers } = orders(() => [403]);
    await probe(app, { users, private: ["/me", "PUT /orders/7"] });
    expect(writers).toEqual([]);
    await probe(app, { users, private: ["/me", "PUT /orders/7"], allowWrites: true });
    expect(writers).toEqual(["bob"]);
  });
});

test("the report shows who could reach what, and no user's credentials", async () => {
  const app = twoUsers((_user, { url }) =>
    url === "/orders/7" ? json({ item: "kettle" }) : undefined,
  );
  const report = await probe(app, { users, private: ["/me", "/orders/7"] });
  const refused = { result: "refused", status: 401 };
  const reached = { result: "reached", status: 200 };
  expect(report.access).toEqual({
    callers: ["no one", "wrong credentials", "alice", "bob"],
    routes: [
      { route: "GET /me", cells: [refused, refused, reached, { result: "own", status: 200 }] },
      { route: "GET /orders/7", cells: [refused, refused, reached, { ...reached, wrong: true }] },
    ],
  });
  expect(report.failed).toEqual([`${READ}@GET:/orders/7`]);
  expect(formatReport(report, "json")).not.toMatch(/s3cret|hunter2/);
});

describe("a run with no flags prints a file that works as it is", () => {
  const flows = { password: { tokenUrl: "token" } };
  const document = {
    openapi: "3.1.0",
    paths: { "/me": { get: {} } },
    components: { securitySchemes: { a: { flows } } },
  };
  const form =
    '<form method=post action=/token><input name="user[name]"><input name=password type=password>';

  test.for([
    ["a sign-in page", "/login", form],
    ["a document", "/openapi.json", json(document)],
  ])("for %s", async ([_name, path, content]) => {
    const url = await serve(async (req, res) => {
      const typed = [...new URLSearchParams(await text(req)).values()];
      const [user] =
        /alice|bob/.exec(req.headers.authorization ?? req.headers.cookie ?? typed) ?? [];
      if (req.url === "/token" && typed.includes("pa55"))
        reply(res, 200, json({ access_token: `${user}-1` }), { "Set-Cookie": `id=${user}-1` });
      else if (req.url === "/me") reply(res, user ? 200 : 401, json({ item: user && item(user) }));
      else reply(res, req.url === path ? 200 : 404, req.url === path ? content : "");
    });
    const file = (await probe(url)).notes.find((note) => note.includes("conformance.yaml"));
    const cwd = folder({ "conformance.yaml": file.replace(/.*\n/, "") });
    vi.stubEnv("ALICE_PASSWORD", "pa55").stubEnv("BOB_PASSWORD", "pa55");
    const { stdout, stderr } = await cli(["probe", "--only", READ], { cwd });
    expect(stdout + stderr).toContain("1 passed, 0 failed");
  });
});
