import { randomUUID } from "node:crypto";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { probe, reply } from "../testing/probe.ts";

const REFUSED = "guard/write-refused";
const UNCHANGED = "guard/refused-write-changes-nothing";
const headers = { Authorization: "Bearer a-secret", "X-Api-Key": "a-key", "X-Tenant": "acme" };

/** `runs` says whether a refused write's handler runs, and `refuse` what the client gets. */
async function run(
  guard,
  { runs = () => false, delay = 0, refuse = 403, extra = () => ({}) } = {},
  options = {},
) {
  const orders = new Map([
    ["7", { id: 7, item: "blue kettle" }],
    ["8", { id: 8, item: "red teapot" }],
  ]);
  const writes = [];
  const app = async (req, res) => {
    const id = req.url.split("/")[2];
    if (req.method === "GET") {
      if (req.headers.authorization !== headers.Authorization) return reply(res, 403);
      const found = id ? orders.get(id) : [...orders.values()].sort(() => Math.random() - 0.5);
      return found
        ? reply(res, 200, JSON.stringify(id ? { ...found, ...extra() } : found))
        : reply(res, 404);
    }
    writes.push(req);
    const body = JSON.parse((await text(req)) || "{}");
    const work = () =>
      req.method === "DELETE"
        ? orders.delete(id)
        : orders.set(id ?? "9", { id: 9, ...orders.get(id), ...body });
    if (runs(req)) delay ? setTimeout(work, delay) : work();
    if (refuse === "drop") res.destroy();
    else reply(res, refuse, "", { Location: "/orders" });
  };
  const report = await probe(app, {
    headers,
    guard,
    allowWrites: true,
    only: ["guard"],
    ...options,
  });
  return { ...report, writes };
}

const WRITES = ["DELETE /orders/7", "PATCH /orders/7", "PUT /orders/7", "POST /orders"];
const always = () => true;

test.each(WRITES)("%s is caught when its handler runs behind a 403", async (guard) => {
  const [trapped, sound] = await Promise.all([run(guard, { runs: always }), run(guard)]);
  expect(trapped).toMatchObject({ failed: [UNCHANGED], passed: [REFUSED], exitStatus: 1 });
  expect(JSON.stringify(trapped.checks)).not.toMatch(/kettle|teapot/);
  expect(sound).toMatchObject({ failed: [], skipped: [] });
});

test.each([
  ["works", { runs: always, refuse: 204 }, [REFUSED, UNCHANGED]],
  ["works, and then redirects", { runs: always, refuse: 303 }, [REFUSED, UNCHANGED]],
  ["breaks the connection", { runs: always, refuse: "drop" }, [REFUSED, UNCHANGED]],
  ["ends after the refusal has gone", { runs: always, delay: 30 }, [UNCHANGED]],
])("a write that %s fails", async (_name, parts, failed) => {
  expect((await run(WRITES[0], parts)).failed).toEqual(failed);
});

test("a write is sent once, with nothing that could be a credential", async () => {
  const { writes } = await run(WRITES);
  const plain = writes.filter(({ url }) => !url.includes("_method="));
  expect(plain.map(({ method }) => method)).toEqual(["PATCH", "PUT", "POST", "DELETE"]);
  for (const write of writes) {
    expect(JSON.stringify(write.headers)).not.toMatch(/a-secret|a-key/);
    expect(write.headers["x-tenant"]).toBe("acme");
  }
});

test("without --allow-writes none is sent", async () => {
  const { writes, said } = await run(WRITES[0], {}, { allowWrites: false });
  expect(writes).toEqual([]);
  expect(said(REFUSED)).toContain("--allow-writes");
});

test("a change is laid to the write that made it", async () => {
  const { failed } = await run(WRITES, { runs: (req) => req.method === "DELETE" });
  expect(failed).toEqual([`${UNCHANGED}@DELETE:/orders/7`]);
});

test("fields that change by themselves are no change, and hide none", async () => {
  const restless = () => {
    let reads = 0;
    // The clock stands still for the first two reads, as one that shows seconds does.
    return () => ({ views: ++reads, nonce: randomUUID(), clock: Math.max(reads, 2) });
  };
  const [sound, trapped] = await Promise.all([
    run(WRITES[1], { extra: restless() }),
    run(WRITES[1], { extra: restless(), runs: always }),
  ]);
  expect(sound).toMatchObject({ failed: [], skipped: [] });
  expect(trapped.said(UNCHANGED)).toContain("changed in body.item.");
});

test.each([
  ["a record that does not exist", "DELETE /orders/99", {}, [UNCHANGED]],
  ["a body that is turned down", "PATCH /orders/7", { refuse: 422 }, [REFUSED]],
])("%s passes nothing", async (_name, guard, parts, skipped) => {
  expect(await run(guard, parts)).toMatchObject({
    failed: [],
    skipped: expect.arrayContaining(skipped),
  });
});

test("a write that was turned down for its body leaves its guard unchecked", async () => {
  expect((await run("PATCH /orders/7", { refuse: 422 })).exitStatus).toBe(2);
});

describe("a form", () => {
  /** The page is guarded unless `isPublic`, and its POST only if `guarded`. */
  async function edit({ guarded, isPublic, accepts = true, tokenPage = "/login" }) {
    let title = "blue kettle";
    const token = (value) => `<input type=hidden name=_csrf value=${value}>`;
    const app = async (req, res) => {
      const signedIn = req.headers.cookie === "sid=a-secret";
      const refuse = () => reply(res, 302, "", { Location: "https://id.example.invalid/" });
      const inputs = `<input name=day value=2026-01-02><input name=title value="${title}">`;
      const page = () =>
        reply(res, 200, `<form method=post>${token(signedIn ? "owners" : "guests")}${inputs}`);
      if (req.url === tokenPage) return reply(res, 200, token("guests"));
      if (req.url !== "/notes/1") return reply(res, 404);
      if (req.method === "GET") return signedIn || isPublic ? page() : refuse();
      const form = Object.fromEntries(new URLSearchParams(await text(req)));
      if (form._csrf !== "guests" || guarded) return refuse();
      if (!accepts || form.day !== "2026-01-02") return isPublic ? page() : refuse();
      title = form.title;
      reply(res, 303, "", { Location: "/notes/1" });
    };
    const options = { headers: { Cookie: "sid=a-secret" }, allowWrites: true };
    return probe(app, { ...options, guard: "POST /notes/1", only: [REFUSED, UNCHANGED] });
  }

  test("is sent with the owner's values, which the report leaves out", async () => {
    const open = await edit({});
    expect(open.failed).toEqual([REFUSED, UNCHANGED]);
    expect(JSON.stringify(open.checks)).not.toMatch(/2026-01-02|owners/);
    expect((await edit({ guarded: true })).passed).toEqual([REFUSED, UNCHANGED]);
  });

  test.each([
    ["comes back unsaved", { isPublic: true, accepts: false }],
    ["needs a token that no guest can get", { tokenPage: "/nowhere" }],
  ])("that %s gets no verdict", async (_name, parts) => {
    expect((await edit(parts)).exitStatus).toBe(2);
  });
});

describe("behind CSRF protection", () => {
  /** The DELETE has no guard if `open`. A visitor's token is at `tokenPage`, if anywhere. */
  const notes = ({ open, tokenPage, token = "t-guest", headers = { Cookie: "sid=a-secret" } }) => {
    let exists = true;
    const app = (req, res) => {
      if (req.url === tokenPage)
        return reply(res, 200, '{"csrfToken":"t-guest"}', { "Set-Cookie": "visit=1" });
      const hasToken = req.headers["x-csrf-token"] === token && req.headers.cookie === "visit=1";
      if (req.method !== "GET" && !hasToken)
        return reply(res, 403, req.headers["x-csrf-token"] ? "Falsches Zeichen" : "Zeichen fehlt");
      if (req.url !== "/notes/1") return reply(res, 404);
      if (req.method === "GET") return reply(res, exists ? 200 : 404, "Buy a kettle");
      exists &&= !open;
      reply(res, open ? 204 : 403, open ? "" : "Nur für Mitglieder");
    };
    return probe(app, {
      headers,
      guard: "DELETE /notes/1",
      allowWrites: true,
      only: [REFUSED, UNCHANGED],
    });
  };

  test("a guest's token shows whether there is a guard", async () => {
    expect((await notes({ open: true, tokenPage: "/api/csrf" })).failed).toEqual([
      REFUSED,
      UNCHANGED,
    ]);
    expect((await notes({ open: false, tokenPage: "/api/csrf" })).passed).toEqual([
      REFUSED,
      UNCHANGED,
    ]);
  });

  test("a token that is read only from a form goes in one", async () => {
    const app = async (req, res) => {
      if (req.method === "GET")
        return reply(res, 200, '<form><input type="hidden" name="_csrf" value="t"></form>');
      reply(res, (await text(req)) === "_csrf=t" ? 204 : 403);
    };
    const options = {
      headers: { Cookie: "sid=a-secret" },
      guard: "POST /notes",
      allowWrites: true,
    };
    expect((await probe(app, { ...options, only: [REFUSED] })).failed).toEqual([REFUSED]);
  });

  test.each([
    [false, 2],
    [true, 0],
  ])("a bare 403 on one route is the guard's if a read gets it too: %s", async (reads, exit) => {
    const app = ({ url, method }, res) =>
      reply(res, url === "/pay" && (reads || method === "POST") ? 403 : 404, "No");
    const options = { headers: { Cookie: "sid=a-secret" }, guard: "POST /pay", allowWrites: true };
    expect((await probe(app, { ...options, only: [REFUSED] })).exitStatus).toBe(exit);
  });

  describe("an id in each refusal", () => {
    const options = { headers: { Cookie: "sid=a-secret" }, guard: "POST /pay", allowWrites: true };
    const refuse = (res) => reply(res, 403, JSON.stringify({ error: "No", id: randomUUID() }));

    test("does not make a token that failed look accepted", async () => {
      const app = ({ url, method }, res) => {
        if (method !== "GET") return refuse(res);
        reply(res, url === "/login" ? 200 : 404, '{"csrfToken":"t-guest"}');
      };
      expect((await probe(app, { ...options, only: [REFUSED] })).exitStatus).toBe(2);
    });

    test("does not hide that a read is refused in the same way", async () => {
      const app = ({ url }, res) => (url === "/pay" ? refuse(res) : reply(res, 404));
      expect((await probe(app, { ...options, only: [REFUSED] })).passed).toEqual([REFUSED]);
    });
  });

  test("an app that signs in by a header gets the token too", async () => {
    expect((await notes({ open: true, tokenPage: "/login", headers })).exitStatus).toBe(1);
  });

  test.each([{}, { tokenPage: "/login", token: "another" }])(
    "with no token that works, nothing passes: %j",
    async (parts) => {
      const { skipped, said, exitStatus } = await notes({ open: true, ...parts });
      expect({ skipped, exitStatus }).toEqual({ skipped: [REFUSED, UNCHANGED], exitStatus: 2 });
      expect(said(REFUSED)).toContain("CSRF");
    },
  );
});
