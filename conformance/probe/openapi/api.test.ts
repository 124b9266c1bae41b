import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { folder, serve } from "../../cli/testing/process.ts";
import { parseTarget } from "../../send/target.ts";
import { InputError } from "../../text/input-error.ts";
import { isLogout, labelOf } from "../routes/route.ts";
import { readApi } from "./api.ts";
import { MAX_OPERATIONS } from "./operations.ts";
import { api, first, read } from "./testing/read.ts";

test.each([
  ["the document's", undefined, true],
  ["its own", [{ other: ["read"] }], true],
  ["an empty list", [], false],
  ["an empty object", {}, false],
  ["a choice that includes none", [{ key: [] }, {}], false],
])("an operation with %s as its security", async (_name, security, guarded) => {
  expect(await first(api({ "/a": { get: { security } } }))).toMatchObject({ guarded });
});

test.each([
  ["JSON", JSON.stringify],
  ["YAML", stringify],
  ["YAML with a BOM and CRLF", (value) => `\ufeff${stringify(value).replaceAll("\n", "\r\n")}`],
  ["YAML with CR alone", (value) => stringify(value).replaceAll("\n", "\r")],
  ["UTF-16", (value) => Buffer.from(`\ufeff${JSON.stringify(value)}`, "utf16le")],
])("%s is read", async (_name, write) => {
  expect(
    await read(write(api({ "/a": { get: {}, delete: {}, options: {} }, "x-note": 1 }))),
  ).toMatchObject([
    { method: "GET", path: "/a", guarded: true },
    { method: "DELETE", path: "/a", resources: [{ path: "/a" }] },
  ]);
});

test.each([
  [{ servers: [{ url: "https://api.example.com/v1/" }] }, "localhost:3000", "/v1/a"],
  [{ servers: [{ url: "/v1" }] }, "localhost:3000/v1", "/a"],
  [{ servers: [{ url: "/api/v1" }] }, "localhost:3000/api", "/v1/a"],
  [{ servers: [{ url: "/v1" }] }, "localhost:3000/staging", "/a"],
  [
    { servers: [{ url: "https://example.com/live" }, { url: "http://127.0.0.1:3000" }] },
    ":3000",
    "/a",
  ],
  [
    { servers: [{ url: "https://example.com/{v}", variables: { v: { default: "v2" } } }] },
    ":3000",
    "/v2/a",
  ],
  [{ openapi: undefined, swagger: "2.0", host: "example.com", basePath: "/v1" }, ":3000", "/v1/a"],
])("%j at %s is asked for as %s", async (rest, url, path) => {
  expect(await first(api({ "/a": { get: {} } }, rest), { url })).toMatchObject({
    path,
    template: "/a",
  });
});

describe("parameters", () => {
  const withId = (id, rest) =>
    api(
      { "/a/{id}": { parameters: [{ name: "id", in: "path", required: true, ...id }], get: {} } },
      rest,
    );

  test.each([
    [{ example: 0 }, "/a/0"],
    [{ "x-example": "a/b c" }, "/a/a%2Fb%20c"],
    [{ examples: { one: { value: 7 } } }, "/a/7"],
    [{ schema: { examples: [7] } }, "/a/7"],
    [{ schema: { enum: ["new", "old"] } }, "/a/new"],
    [{ schema: { $ref: "#/x/a~1b" } }, "/a/9"],
  ])("are filled from %j", async (id, path) => {
    expect(await first(withId(id, { x: { "a/b": { default: 9 } } }))).toMatchObject({ path });
  });

  test.each([
    [{ type: "integer", minimum: 5 }, "/a/5"],
    [{ type: "string", format: "uuid" }, "/a/00000000-0000-4000-8000-000000000000"],
    [{ $ref: "#/nowhere" }, "/a/vox-conformance"],
    [undefined, "/a/vox-conformance"],
  ])("with only the schema %j are made up for a guarded read", async (schema, path) => {
    expect(await first(withId({ schema }))).toMatchObject({ path, madeUp: ["--var id=VALUE"] });
  });

  test("are never made up for a write, or for an open route", async () => {
    const routes = await read(api({ "/a/{id}": { get: { security: [] }, delete: {} } }), {
      allowWrites: true,
    });
    expect(routes.map(({ obstacle }) => obstacle.flags)).toEqual(Array(2).fill(["--var id=VALUE"]));
  });

  test("--var comes before an example", async () => {
    expect((await first(withId({ example: 1 }), { vars: { id: "2" } })).path).toBe("/a/2");
  });

  test.each([
    [{ example: ".." }, "dot segment"],
    [{ $ref: "../other.yaml#/id" }, "is outside the document's folder"],
    [{ $ref: "other.yaml#/id" }, "other.yaml: It cannot be read"],
    [{ $ref: "#/nowhere" }, "leads nowhere"],
  ])("%j leaves the route listed, with the reason", async (id, reason) => {
    expect((await first(withId(id))).obstacle.reason).toContain(reason);
  });

  test("a name stays one word in the flag that is suggested", async () => {
    const route = await first(api({ "/a/{x;y}": { put: {} } }), { allowWrites: true });
    expect(route.obstacle.reason).toContain("--var 'x;y=VALUE'");
  });

  test("those that are required are sent, but never one that could be a credential", async () => {
    const parameters = [
      { name: "q", in: "query", required: true, example: "a&b" },
      { name: "page", in: "query", example: 2 },
      { name: "api_key", in: "query", required: true, example: "a-secret" },
      { name: "X-Token", in: "header", required: true, example: "a-secret" },
      { name: "X-Shop", in: "header", required: true, example: "north" },
    ];
    const route = await first(api({ "/a": { delete: { parameters } } }));
    expect(route).toMatchObject({ path: "/a?q=a%26b", headers: [["X-Shop", "north"]] });
  });
});

test("a write's body comes from its schema, even one that holds itself", async () => {
  const schema = { $ref: "#/Order" };
  const properties = {
    id: { readOnly: true },
    mail: { type: "string", format: "email" },
    count: { type: "integer", minimum: 3 },
    parent: schema,
  };
  const Order = { required: Object.keys(properties), properties };
  const post = { requestBody: { content: { "application/json": { schema } } } };
  const body = JSON.parse((await first(api({ "/a": { post } }, { Order }))).body);
  expect(body).toEqual({
    mail: "vox-conformance@example.com",
    count: 3,
    parent: expect.any(Object),
  });
});

test("comments and odd spaces inside a text are only text", async () => {
  const text = "openapi: 3.1.0\ninfo: |\n  // a\n  \u00a0b\nx: a:\u00a0b\npaths: {/a: {get: {}}}";
  expect(await first(text)).toMatchObject({ path: "/a" });
});

test("the operations of OpenAPI 3.2 are routes, and those that are left out are counted", async () => {
  const item = { query: {}, trace: {}, additionalOperations: { COPY: {}, CONNECT: {}, "A B": {} } };
  const file = join(folder({ api: JSON.stringify(api({ "/a": item })) }), "api");
  const { routes, notes } = await readApi(file, parseTarget(":3000"), {});
  expect(routes.map(({ method, obstacle }) => [method, !obstacle])).toEqual([
    ["QUERY", true],
    ["COPY", true],
    ["A B", false],
  ]);
  expect(notes).toEqual(["The probe leaves out the document's 2 TRACE or CONNECT operations."]);
});

test.each([
  [["/a"], ["DELETE /a", "GET /b/{id}"]],
  [
    ["/v1/b/*", "delete /a"],
    ["GET /a", "HEAD /a"],
  ],
  [[], ["GET /a", "HEAD /a", "DELETE /a", "GET /b/{id}"]],
])("with --public %j, every other route is guarded", async (open, guarded) => {
  const paths = { "/a": { get: {}, head: {}, delete: {} }, "/b/{id}": { get: { security: [] } } };
  const routes = await read(api(paths, { servers: [{ url: "/v1" }] }), { public: open });
  expect(routes.filter((route) => route.guarded).map(labelOf)).toEqual(guarded);
});

test("a write is not judged by a read of another record", async () => {
  const withId = (example) => ({ parameters: [{ name: "id", in: "path", example }] });
  const routes = await read(
    api({ "/a/{id}": { get: withId(1), put: withId(1), delete: withId(12) } }),
  );
  expect(routes.map(({ resources }) => resources.length)).toEqual([0, 1, 0]);
});

test("a Swagger form is sent as a form", async () => {
  const parameters = [{ name: "name", in: "formData", type: "string" }];
  expect(await first({ swagger: "2.0", paths: { "/a": { post: { parameters } } } })).toMatchObject({
    body: "name=vox-conformance",
    headers: [["Content-Type", "application/x-www-form-urlencoded"]],
  });
});

test("no host that a document or the flag names is called", async () => {
  let calls = 0;
  const other = await serve((req, res) => res.end(String(++calls)));
  const document = api({ "/a": { $ref: `${other}/a.json` } }, { servers: [{ url: other }] });
  const url = await serve((req, res) =>
    req.url === "/moved"
      ? res.writeHead(302, { Location: other }).end()
      : res.end(JSON.stringify(document)),
  );
  const from = (source) => readApi(source, parseTarget(url), {});
  expect((await from(`${url}/doc`)).routes[0].obstacle.reason).toContain("outside the document");
  await expect(from(`${other}/doc`)).rejects.toThrow("save it to a file");
  await expect(from("/moved")).rejects.toThrow("answers 302");
  expect(calls).toBe(0);
});

const laughs = Array.from({ length: 30 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`);
const merges = laughs.map((line) => line.replace(/\[.*/, "{<<: $&}"));
const many = Array.from({ length: MAX_OPERATIONS + 1 }, (_, at) => [`/${at}`, { get: {} }]);
test.each([
  ["empty", "", "no OpenAPI 3 or Swagger 2 document"],
  ["a web page", "<!doctype html>", "It is a web page"],
  ["in a code fence", "```yaml\nopenapi: 3.1.0\n```", "Markdown code fence"],
  ["cut short", '{\n"openapi": "3.0.0",\n"paths": {', /api:3: It is neither JSON nor YAML/],
  ["without operations", api({}), "no operation"],
  [
    "missing what a $ref names",
    api({ "/a": { $ref: "#/b" } }),
    'In "/a", $ref "#/b" leads nowhere',
  ],
  ["a circle", api({ "/a": { $ref: "#/paths/~1a" } }), "round in a circle"],
  ["unclear about security", api({ "/a": { get: { security: ["key"] } } }), '"security" is not'],
  ["endlessly nested", "[".repeat(100_000), "more than 1000 brackets"],
  ["a YAML bomb of empty lists", ["a0: &a0 []", ...laughs].join("\n"), /api:\d+: .*aliases/],
  ["a YAML bomb of merges", ["a0: &a0 {}", ...merges].join("\n"), /api:\d+: .*aliases/],
  ["JSON with a comment", '{"openapi": "3.1.0",\n// Ours\n"paths": {}}', "api:2: It has a // comm"],
  ["JSON after a comment", '/* Ours */\n{"openapi": "3.1.0"}', "api:1: It has a /* comment"],
  ["JSON with a no-break space", '{\n\u00a0"openapi": "3.1.0"}', "api:2: It has a no-break space"],
  ["YAML with a comment", "openapi: 3.1.0\n// Ours\npaths: {}", "api:2: It has a // comment"],
  ["YAML indented with no-break spaces", "paths:\n\u00a0\u00a0/a: {}", "api:2: It has a no-break"],
  ["YAML with one after a colon", "a: 1\nopenapi:\u00a03.1.0\nb: 2", "api:2: It has a no-break"],
  ["a YAML bomb", ["a0: &a0 x", ...laughs].join("\n"), "alias"],
  ["too many operations", api(Object.fromEntries(many)), "limit of 2000 operations"],
  ["too large", " ".repeat(8 * 2 ** 20 + 1), "limit of 8 MiB"],
])("a document that is %s gets a clear error", async (_name, content, message) => {
  const reading = read(content);
  await expect(reading).rejects.toThrow(InputError);
  await expect(reading).rejects.toThrow(message);
});

test("no document gives anything but routes or a clear error", async () => {
  const keys =
    "$ref get post parameters name in required schema example examples security servers url requestBody content application/json properties allOf type toString".split(
      " ",
    );
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom(null, true, 1, "", "#", "#/paths", "path", "query", "body", "string"),
      fc.array(tie("node"), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom(...keys), tie("node"), { maxKeys: 8 }),
    ),
  }));
  const file = join(folder(), "api");
  const survives = fc.asyncProperty(node, node, node, async (parameter, media, servers) => {
    const post = {
      parameters: [parameter],
      requestBody: { content: { "application/json": media } },
    };
    writeFileSync(file, JSON.stringify(api({ "/a/{id}": { post, get: media } }, { servers })));
    const result = await readApi(file, parseTarget(":3000"), { vars: { id: "1" } }).catch(
      (error) => error,
    );
    return result instanceof InputError || result.routes.length > 0;
  });
  await fc.assert(survives, { seed: 13, numRuns: 300 });
});

test.each([
  ["/auth/logout", true],
  ["/users/sign_out", true],
  ["logoutUser", true],
  ["Logs the user out", true],
  ["/session/end", true],
  ["/blog-outline", false],
  ["/catalog/offers", false],
  ["List revoked keys", false],
])("%s ends a session: %s", (name, ends) => {
  expect(isLogout(name)).toBe(ends);
});
