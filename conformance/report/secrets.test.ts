import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cli, folder, page, serve, spawnCli } from "../cli/testing/process.ts";
import { runDocs, runProbe, runSuite } from "../index.ts";
import { CheckFailed } from "../model/check.ts";
import { runAgainst } from "../run/session.ts";
import { rawServer } from "../send/testing/raw-server.ts";
import { excerpt } from "../send/wire/head.ts";
import { formatReport, REPORTER_NAMES } from "./reporters/format.ts";
import { redactor } from "./secrets.ts";
import { redactAndTruncate } from "./truncate.ts";

const KEY = "Zk3Jq8Wm1Xv5Tb7Yc2Hd9Lf4Ng6Pr0Ss8Uw3Ae5Oi7";
const runsOf = (secret) =>
  Array.from({ length: secret.length - 7 }, (_, at) => secret.substr(at, 8));
const leaked = (text, secret = KEY) =>
  runsOf(secret).filter((run) => text.toLowerCase().includes(run.toLowerCase()));

test.each([
  [[["Authorization", `Basic ${btoa("ada:lovelace")}`]], {}, "is lovelace", "is [redacted]"],
  [[["X-Token", "ab"]], {}, "about ab", "about [redacted]"],
  [[], { pin: "123" }, "/pin/123?n=1234", "/pin/[redacted]?n=1234"],
  [[], { t: "a b/c" }, "a%20b%2Fc a+b%2Fc a%20b/c", "[redacted] [redacted] [redacted]"],
  [[], { pw: "x1" }, `Authorization: Basic ${btoa("ada:x1")}`, "Authorization: Basic [redacted]"],
  [
    [],
    { key: "ab+cd/ef=" },
    String.raw`"ab\u002Bcd/ef=", \"ab%252bcd\\/ef&#x3D;\"`,
    String.raw`"[redacted]", \"[redacted]\"`,
  ],
  [
    [],
    { key: "pässwörd" },
    String.raw`pÃ¤ssw\xc3\xb6rd p%C3%A4ssw\u00f6rd`,
    "[redacted] [redacted]",
  ],
  [[], { key: "it's 100% mine" }, String.raw`printf 'it'\''s 100%% mine'`, "printf '[redacted]'"],
  [[], { key: KEY }, btoa(`me:${KEY}`).slice(4), "[redacted]"],
  [[], { key: KEY }, `${KEY.slice(5, 20)}…`, "[redacted]…"],
])("%j and %j are hidden", (headers, vars, text, shown) => {
  expect(redactor(headers, vars)(text)).toBe(shown);
});

test.each([
  [[["Accept", "application/json"]], { id: "42" }, "application/json 42"],
  [[], { shipping: "1", author: "me" }, "1 towel for me at 127.0.0.1"],
  [[], { pin: "1" }, "HTTP/1.1 at 127.0.0.1"],
  [[["X-Debug", "true"]], { host: "shop.test" }, "true at http://shop.test"],
  [[["Referer", "http://shop.test/cart"]], {}, "http://shop.test/towels"],
  [[["X-Key", "my-conformance-key"]], {}, "curl -A vox-conformance"],
  [[], { name: "bath-sheet" }, "/towels/bath-sheet"],
])("%j and %j leave %j readable", (headers, vars, text) => {
  expect(redactor(headers, vars, { origin: "http://shop.test", pathVars: ["name"] })(text)).toBe(
    text,
  );
});

test.each(["apiKey", "API_KEY", "apikey", "token", "session-id", "userPin", "pwd"])(
  "a variable named %s is hidden even in a path",
  (name) => {
    expect(redactor([], { [name]: "towel" }, { pathVars: [name] })("/towel")).toBe("/[redacted]");
  },
);

const tidied = (expected, actual, vars) => {
  const failure = { message: "", differences: [{ where: "body", expected, actual }] };
  return redactAndTruncate(
    { id: "a/b", sentence: "", status: "failed", failure },
    redactor([], vars),
  ).failure.differences[0];
};

test("a secret that straddles the end of an excerpt leaves no half behind", () => {
  const { actual } = tidied("ok", `${"y".repeat(1995)}swordfish-and-more`, { t: "swordfish" });
  expect(actual).not.toContain("swor");
});

test("two sides that differ only in a secret do not read alike", () => {
  expect(tidied("first first", "first second", { a: "first", b: "second" })).toMatchObject({
    expected: "[redacted] [redacted]",
    actual: "[redacted] [redacted, and not the same]",
  });
});

const hex = (code, width) => code.toString(16).padStart(width, "0");
const bytesOf = (character) => [...Buffer.from(character)];
const ESCAPES = [
  (character) => character,
  (character) => JSON.stringify(character).slice(1, -1).replace("/", "\\/"),
  (character) => encodeURIComponent(character).replace("%20", "+"),
  (character) =>
    bytesOf(character)
      .map((byte) => `%${hex(byte, 2)}`)
      .join(""),
  (character) =>
    bytesOf(character)
      .map((byte) => `%25${hex(byte, 2).toUpperCase()}`)
      .join(""),
  (character) => `\\u${hex(character.charCodeAt(0), 4)}`,
  (character) => `&#${character.charCodeAt(0)};`,
  (character) => `&amp;#x${hex(character.charCodeAt(0), 2)};`,
  (character) =>
    ({ "&": "&amp;", "<": "&lt;", '"': "&quot;", "/": "&sol;" })[character] ?? character,
  (character) => Buffer.from(character).toString("latin1"),
];

/** The report of a plan that puts `text` in every place that a source of checks can fill. */
function reportOf(text, options) {
  const differences = [{ where: `body.${text}`, expected: "ok", actual: text }];
  const failure = { differences, request: text, curl: text, hint: text, cause: text };
  const verdicts = [
    () => ({ status: "passed", note: text }),
    () => ({ status: "skipped", reason: text, cause: text }),
    () => Promise.reject(new CheckFailed({ ...failure, message: text })),
    () => Promise.reject(new CheckFailed({ ...failure, message: excerpt(Buffer.from(text)) })),
  ];
  const about = { level: "MUST", sentence: text, subject: text };
  return runAgainst(":1", options, async (target) => ({
    mode: "probe",
    target,
    server: { name: text, version: text },
    concurrency: 1,
    checks: verdicts.map((perform, at) => ({ ...about, id: `a/${at}`, perform })),
    notes: [text],
    summarise: () => ({ lead: text, notes: [text] }),
  }));
}

test("a secret, echoed under any mix of escapes and cut anywhere, shows in no reporter", async () => {
  const unit = fc.constantFrom(..."abcdefnrtuxABCDEF0123456789+/=-_.&<\"'%\\ é世");
  const secrets = fc
    .string({ unit, minLength: 8, maxLength: 60 })
    .filter((text) => text === text.trim());
  const mixes = fc.array(fc.constantFrom(...ESCAPES), { minLength: 1, maxLength: 12 });
  // The paddings put the secret across each of the places where a report cuts.
  const paddings = fc.constantFrom(0, 60, 85, 180, 390, 990, 1980);
  const property = fc.asyncProperty(
    secrets,
    mixes,
    paddings,
    fc.nat(20),
    fc.nat(20),
    fc.boolean(),
    async (secret, mix, padding, front, back, asHeader) => {
      const pieces = [...secret].map((character, at) => mix[at % mix.length](character));
      const echo = pieces.join("");
      const text = `${"~".repeat(padding)}${echo.slice(front, echo.length - back)}~`;
      const report = await reportOf(text, { [asHeader ? "headers" : "vars"]: { plain: secret } });
      const shown = REPORTER_NAMES.map((name) => formatReport(report, name)).join("\n");
      expect(leaked(shown, secret)).toEqual([]);
      // Nor as they were escaped. A `%` or `\` of the secret's own may be read as an escape.
      const runs = pieces.slice(7).map((_, at) => pieces.slice(at, at + 8).join(""));
      if (!/[%\\]/.test(secret)) expect(runs.filter((run) => shown.includes(run))).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

describe("no way out shows a key", () => {
  const headers = { "X-API-Key": KEY };

  test("the bytes after a HEAD response", async () => {
    const body = `your key is ${KEY} ${"and so on ".repeat(50)}`;
    const { origin } = await rawServer((socket) =>
      socket.on("data", () =>
        socket.write(`HTTP/1.1 200 OK\r\nContent-Length: ${body.length}\r\n\r\n${body}`),
      ),
    );
    const text = formatReport(await runProbe({ url: origin, headers, only: ["head"] }));
    expect(text).toMatch(/"your key is \[redacted\] (and so on ){7}[^"]*…"/);
    expect(leaked(text)).toEqual([]);
  });

  test("an error of the library, with its stack", async () => {
    const { origin } = await rawServer((socket) => socket.end(`no such key: ${KEY}`));
    const errors = await Promise.all(
      [
        runProbe({ url: origin, headers }),
        runSuite({ url: `ftp://localhost/${KEY}`, headers }),
        runDocs({ url: origin, files: [KEY], vars: { key: KEY } }),
        runAgainst(origin, { headers }, () => Promise.reject(new TypeError(KEY))),
      ].map((run) => run.catch((error) => error)),
    );
    for (const { message, stack } of errors) {
      expect(message).toContain("[redacted]");
      expect(leaked(message + stack)).toEqual([]);
    }
  });

  test.each([
    ["-H X-API-Key: KEY", "add quotes"],
    ["probe -H X-API-Key: KEY 127.0.0.1:1", "add quotes"],
    ["docs 127.0.0.1:1 -H X-API-Key: KEY", "add quotes"],
    ["probe -H Authorization:Bearer KEY", "add quotes"],
    ["probe 127.0.0.1:1 -H X-API-Key: --KEY", "add quotes"],
    ["docs 127.0.0.1:1 --var key KEY", "add quotes"],
    ["docs 127.0.0.1:1 --var key=two KEY", "add quotes"],
    ["http://ada:KEY/x@localhost", "holds credentials"],
    ["docs 127.0.0.1:1 http://ada:KEY@localhost/a.md", "http://[redacted]@localhost"],
    ["docs 127.0.0.1:1 a.md --var key=KEY --match KEY", 'not "[redacted]"'],
    ["--timeout KEY -H X-API-Key:KEY", 'not "[redacted]"'],
  ])("the usage error of %s", async (line, words) => {
    const { status, stderr } = await cli(line.replaceAll("KEY", KEY).split(" "));
    expect([status, stderr, leaked(stderr)]).toEqual([2, expect.stringContaining(words), []]);
  });

  test("a route in an id, which a baseline keeps apart from its like", async () => {
    const url = await serve((_req, res) => res.end("open to all"));
    const baseline = join(folder(), "known.json");
    const guard = [`/files/${KEY}`, `/files/${KEY.slice(1)}`];
    const options = { url, headers, guard, baseline };
    const report = await runProbe({ ...options, updateBaseline: true });
    const ids = report.checks.map(({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
    const stored = readFileSync(baseline, "utf8");
    expect(stored).toContain("@GET:/files/[redacted]");
    expect(leaked(stored + formatReport(report, "json"))).toEqual([]);
    expect((await runProbe(options)).exitStatus).toBe(0);
  });

  test("an exception that nothing catches, with CONFORMANCE_DEBUG", async () => {
    const crash = `process.on("newListener", (name) => name === "uncaughtException" &&
      setImmediate(() => { throw Object.assign(new Error("${KEY}"), { input: "${KEY}" }); }));`;
    const { origin } = await rawServer(() => {});
    const { stderr } = await spawnCli(["probe", origin, "-H", `X-API-Key: ${KEY}`], {
      nodeOptions: ["--require", join(folder({ "crash.cjs": crash }), "crash.cjs")],
      env: { CONFORMANCE_DEBUG: "1" },
    });
    expect(stderr).toMatch(/The kit itself failed \(Error: \[redacted\]\).*crash\.cjs/s);
    expect(leaked(stderr)).toEqual([]);
  });

  test("a value of 25 kB, which works", async () => {
    const key = Buffer.from(crypto.getRandomValues(new Uint8Array(12_500))).toString("hex");
    const url = await serve((req, res) => req.pipe(res));
    const cwd = folder({
      "a.md": page("/").replace("GET / HTTP/1.1", "PUT / HTTP/1.1\n\n{{key}}"),
    });
    const { status, stdout } = await cli(
      ["docs", url, "a.md", "--allow-writes", "--var", `key=${key}`],
      { cwd },
    );
    expect([status, stdout]).toEqual([1, expect.stringContaining('actual   "[redacted]"')]);
    expect(leaked(stdout, key)).toEqual([]);
  });
});
