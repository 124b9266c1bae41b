import { text } from "node:stream/consumers";
import { describe, expect, test, vi } from "vitest";
import { cli, folder, freePort, page, serve } from "../cli/testing/process.ts";
import { formatReport, runDocs, runProbe } from "../index.ts";

const PASSWORD = "c0rrect h&rse";
const FORM = `<form method=post action=/session><input type=hidden name=csrf value=t0ken>
  <input name=user><input type=password name=pass></form>`;
const BY_FORM = { page: "/login", fields: { user: "alice", pass: PASSWORD } };
const BY_TOKEN = { post: "/token", json: { user: "alice", pass: PASSWORD }, token: "data.jwt" };

/** An app whose /me says `ok` to a session, which lasts for `uses[n]` requests the nth time. */
async function app({ uses = [], refuse = (res) => res.writeHead(401).end(), routes = {} } = {}) {
  const state = { attempts: 0, sessions: new Map() };
  const open = () => {
    const id = crypto.randomUUID();
    state.sessions.set(id, uses[state.sessions.size] ?? Infinity);
    return id;
  };
  const url = await serve(async (req, res) => {
    const body = await text(req);
    if (req.method === "POST") state.attempts++;
    if (routes[req.url]) return routes[req.url](req, res, state);
    if (req.url === "/login") return res.setHeader("Set-Cookie", "guest=1").end(FORM);
    if (req.url === "/session") {
      const { csrf, pass } = Object.fromEntries(new URLSearchParams(body));
      if (csrf !== "t0ken" || req.headers.cookie !== "guest=1") return res.writeHead(403).end();
      if (pass !== PASSWORD) return res.end(`<p>${pass} is not right.</p>${FORM}`);
      return res.writeHead(303, { Location: "/me", "Set-Cookie": `sid=${open()}` }).end();
    }
    if (req.url === "/token") {
      if (JSON.parse(body).pass !== PASSWORD) return res.writeHead(401).end(`No: ${body}`);
      return res.end(JSON.stringify({ data: { jwt: open() } }));
    }
    const [id] = /[\w-]{36}/.exec(req.headers.authorization ?? req.headers.cookie) ?? [];
    if (!(state.sessions.get(id) > 0)) return refuse(res);
    state.sessions.set(id, state.sessions.get(id) - 1);
    res.end(req.url === "/me" ? "ok" : JSON.stringify(req.headers));
  });
  const docs = (login, markdown = page("/me")) =>
    runDocs({
      url,
      users: { alice: { login } },
      files: ["a.md"],
      cwd: folder({ "a.md": markdown }),
    });
  return { url, state, docs };
}

describe.each([
  ["a form", BY_FORM],
  ["an endpoint", BY_TOKEN],
])("by %s", (_name, login) => {
  test("the user signs in once, and no report shows the session", async () => {
    const { docs, state } = await app();
    const report = await docs(login, page("/me", "/echo"));
    expect([report.summary.passed, state.attempts]).toEqual([1, 1]);
    const shown = formatReport(report, "json");
    expect(shown).toContain("[redacted]");
    expect(shown).not.toContain([...state.sessions.keys()][0].slice(0, 8));
  });

  test("a wrong password is tried once, and the error has the server's words without it", async () => {
    const { docs, state } = await app();
    const wrong = JSON.parse(JSON.stringify(login).replace(PASSWORD, "hunter2"));
    const { message } = await docs(wrong).catch((error) => error);
    expect(message).toMatch(
      /^alice could not sign in\. POST \S+ answered \d+.*It said: .*\[redacted\]/s,
    );
    expect(message).not.toContain("hunter2");
    expect(state.attempts).toBe(1);
  });

  test("a session that ends is renewed once, in both modes", async () => {
    const forDocs = await app({ uses: [4] });
    const report = await forDocs.docs(login, page(...Array(8).fill("/me")));
    expect([report.summary.passed, forDocs.state.attempts]).toEqual([8, 2]);

    const { url, state } = await app({ uses: [4] });
    const probed = await runProbe({
      url,
      users: { alice: { login } },
      guard: "/me",
      only: ["guard"],
    });
    expect(probed.checks.filter(({ reason }) => /stopped working/.test(reason))).toEqual([]);
    expect([probed.exitStatus, state.attempts]).toEqual([0, 2]);
  });
});

test("a session that ends twice ends the run", async () => {
  const { docs, state } = await app({ uses: [3, 3] });
  await expect(docs(BY_FORM, page(...Array(8).fill("/me")))).rejects.toThrow("ended twice");
  expect(state.attempts).toBe(2);
});

test("a documented 401 after signing out is no reason to sign in again", async () => {
  const { docs, state } = await app({ uses: [1] });
  const report = await docs(
    BY_TOKEN,
    `${page("/me")}\n\`\`\`http\nGET /me\n\nHTTP/1.1 401\n\`\`\``,
  );
  expect([report.summary.passed, state.attempts]).toEqual([2, 1]);
});

const redirect = (status, Location, headers) => (_req, res) =>
  res.writeHead(status, { Location, ...headers }).end();

test.each([
  [
    "a mistyped field",
    { ...BY_FORM, fields: { usr: "a", pass: "b" } },
    {},
    "Did you mean user?",
    0,
  ],
  ["a page with no form", { ...BY_FORM, page: "/me" }, {}, "answered 401, with no form", 0],
  ["a redirect to the form", BY_FORM, { "/session": redirect(302, "/login") }, "form came back", 1],
  ["a 307", BY_FORM, { "/session": redirect(307, "/session/") }, "sends it once", 1],
  [
    "a 200 that changes nothing",
    BY_FORM,
    { "/session": (_, res) => res.end("No.") },
    "said: No.",
    1,
  ],
  ["a wrong place", { ...BY_TOKEN, token: "jwt" }, {}, "(JSON with the keys data)", 1],
  ["no place", { ...BY_TOKEN, token: undefined }, {}, "name its place under token", 1],
  [
    "a failing command",
    { command: "echo X-Key: 1; echo no >&2; exit 3" },
    {},
    "status 3. It printed:\n  | no",
    0,
  ],
  ["a command that prints a bare token", { command: "echo abc" }, {}, "Line 1 of what", 0],
])("%s is a failed sign-in", async (_name, login, routes, words, attempts) => {
  const { docs, state } = await app({ routes });
  await expect(docs(login)).rejects.toThrow(words);
  expect(state.attempts).toBe(attempts);
});

test("a command that fails shows no password from the environment", async () => {
  vi.stubEnv("CAROL_PASSWORD", "hunter2");
  const { docs } = await app();
  await expect(docs({ command: 'echo "$CAROL_PASSWORD" >&2; false' })).rejects.toThrow(
    "| [redacted]",
  );
});

test("credentials that open no guarded route are a failed sign-in", async () => {
  const { url } = await app();
  const users = { alice: { login: { command: "echo Authorization: Bearer stale" } } };
  await expect(runProbe({ url, users, guard: "/me" })).rejects.toThrow(
    "but then GET /me answered 401.",
  );
});

test("a site that shows its sign-in form to everyone is confirmed by a guarded route", async () => {
  const { url } = await app({
    routes: {
      "/session": (_req, res, { sessions }) => {
        const id = crypto.randomUUID();
        sessions.set(id, Infinity);
        res.setHeader("Set-Cookie", `sid=${id}`).end(FORM);
      },
    },
  });
  const options = { url, users: { alice: { login: BY_FORM } }, guard: "/me" };
  expect((await runProbe({ ...options, only: "guard/right-credentials-pass" })).exitStatus).toBe(0);
});

test("nothing goes to another host", async () => {
  const heard = [];
  const other = await serve((req, res) => heard.push(req.url) && res.end(FORM));
  const { docs } = await app({
    routes: {
      "/sso": redirect(302, other),
      "/away": (_req, res) => res.end(FORM.replace("/session", other)),
      "/session": redirect(303, other, { "Set-Cookie": "sid=1" }),
    },
  });
  await expect(docs({ ...BY_FORM, page: "/sso" })).rejects.toThrow("no redirect to another host");
  await expect(docs({ ...BY_FORM, page: "/away" })).rejects.toThrow("nothing to another host");
  await docs(BY_FORM);
  expect(heard).toEqual([]);
});

test("a command signs in after the server has started, from the settings file's folder", async () => {
  const port = await freePort();
  const cwd = folder({
    "a.md": page("/me"),
    "server.mjs": `import { createServer } from "node:http";
      createServer((req, res) => res.end(req.url === "/key" ? "k3y" : req.headers["x-key"] === "k3y" ? "ok" : "no")).listen(${port}, "127.0.0.1");`,
    "sign-in.mjs": `console.log("X-Key:", await (await fetch(process.env.CONFORMANCE_URL + "/key")).text());`,
    "ci.yaml": `url: 127.0.0.1:${port}\nstart: node server.mjs\nusers:\n  carol:\n    login: { command: node sign-in.mjs }\ndocs:\n  files: [a.md]`,
  });
  expect(await cli(["docs", "--config", `${cwd}/ci.yaml`])).toMatchObject({
    status: 0,
    stderr: "",
  });
});
