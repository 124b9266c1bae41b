// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are a page's placeholders
import { expect, test } from "vitest";
import { redactor } from "../../report/secrets.ts";
import { fence, tryDocs } from "../testing/try-docs.ts";

const asking = (...lines) => fence("http", ...lines, "", "HTTP/1.1 200 OK");
const writes = { allowWrites: true };

test.each([
  "{towel_id}",
  "{{towelId}}",
  "{{ towel-id }}",
  ":towel_id",
  "<towel id>",
  "$TOWEL_ID",
  "${TOWEL_ID}",
  "[towel-id]",
  "(towel id)",
  "YOUR_TOWEL_ID",
  "TOWEL_ID",
  "<int:towel_id>",
  "<string(length=2):towel_id>",
  "<towel_id:int>",
  "{towel_id:int}",
  "{towel_id:[0-9]{2}}",
  "{towel_id=*}",
  "{*towel_id}",
  "{towel_id?}",
  "(?P<towel_id>\\d+)",
  ":towel_id(\\d+)",
])("%s is a placeholder", async (spelling) => {
  const text = asking(`GET /towels/${spelling} HTTP/1.1`);
  const unfilled = await tryDocs(text);
  expect(unfilled.sent).toEqual([]);
  expect(unfilled.outcomes[0].reason).toContain("--var ");
  const { sent } = await tryDocs(text, {}, { vars: { "towel-id": "a b?#" } });
  expect(sent[0].line).toBe("GET /towels/a%20b%3F%23");
});

test.each([
  "/jobs:run",
  "/coupons/OLD/use?order=DESC&state=IN_PROGRESS",
  "/rates/USD/EUR/SKU_1",
  "/a?q={n:1}",
  "/a?at=10:30:00",
  "/a?page[size]=1&ids[]=2",
  "/a?$filter=x",
  '/a?q={"n":1}',
  "/compare/v1...v2",
  "/a?u=http://h:80/",
])("%s holds none", async (path) => {
  expect((await tryDocs(asking(`GET ${path}`))).sent[0].line).toBe(`GET ${path}`);
});

test.each([
  '{"a":{"b":[{}]}}',
  '{"html":"<em>Hi</em><br>"}',
  "<note><to>Ada</to></note>",
  '{"$ref":"$5","to":"<a@b.example>"}',
  '{"query":"{me}"}',
  '{"query":"query { me { id } }"}',
  '{"query":"{me{id}}"}',
])("the body %s is sent as written", async (body) => {
  expect((await tryDocs(asking("POST /a", "", body), {}, writes)).sent[0]?.body).toBe(body);
});

test.each([
  "https://me.example:8443/a",
  "https://{host}:{port}/a",
  "{{baseUrl}}/a",
  "$API/a",
  "<server>/a",
  "localhost:3000/a",
  "api.shop.example/a",
  "a",
])("%s goes to the target", async (url) => {
  const { sent } = await tryDocs(asking(`GET ${url}`, "Host: shop.example"));
  expect(sent).toMatchObject([
    { line: "GET /a", headers: { host: expect.stringContaining("127.0.0.1") } },
  ]);
});

test("a variable that holds a whole URL gives only its path", async () => {
  const { sent } = await tryDocs(
    asking("GET <location>?n=1"),
    {},
    { vars: { location: "http://other.example/a" } },
  );
  expect(sent[0].line).toBe("GET /a?n=1");
});

test.each([
  ["/towels", "/api/towels"],
  ["/api/towels", "/api/towels"],
  ["/api?n=1", "/api?n=1"],
  ["/apiary", "/api/apiary"],
  ["/../admin", undefined],
  ["/a/%2e%2E/admin", undefined],
])("under the prefix /api, %s is %s", async (path, sentTo) => {
  const { sent } = await tryDocs(asking(`GET ${path}`), {}, { prefix: "/api/" });
  expect(sent[0]?.line).toBe(sentTo && `GET ${sentTo}`);
});

test("a stale length and the page's transport headers are not sent", async () => {
  const text = asking(
    "POST /a",
    "Content-Length: 99",
    "Accept-Encoding: zstd",
    "Expect: 100-continue",
    "",
    "grün",
  );
  const { sent } = await tryDocs(text, {}, writes);
  expect(sent[0]).toMatchObject({ body: "grün", headers: { "content-length": "5" } });
  expect(sent[0].headers).not.toHaveProperty("accept-encoding");
});

test.each([
  ["application/x-www-form-urlencoded", ["a=1", "  &b=2"], "a=1&b=2"],
  ["multipart/form-data; boundary=x", ["--x", "", "a", "--x--"], "--x\r\n\r\na\r\n--x--\r\n"],
])("%s gets the line ends that it needs", async (type, lines, body) => {
  const { sent } = await tryDocs(
    asking("POST /a", `Content-Type: ${type}`, "", ...lines),
    {},
    writes,
  );
  expect(sent[0].body).toBe(body);
});

test("values are escaped for JSON, and comments are dropped", async () => {
  const text = asking("POST /a", "", '{"name": "<name>", // who', '"n": {n},}');
  const { sent } = await tryDocs(text, {}, { ...writes, vars: { name: 'A "B"', n: "2" } });
  expect(JSON.parse(sent[0].body)).toEqual({ name: 'A "B"', n: 2 });
});

test("bad JSON that a page expects to be refused stays bad", async () => {
  const { sent } = await tryDocs(
    fence("", "POST /a", "", '{"n":1,}', "", "400 Bad Request"),
    {},
    writes,
  );
  expect(sent[0].body).toBe('{"n":1,}');
});

test("--header replaces a header, placeholder and all", async () => {
  const { sent } = await tryDocs(
    asking("GET /a", "authorization: Bearer <token>"),
    {},
    { headers: [["Authorization", "mine"]] },
  );
  expect(sent[0].headers.authorization).toBe("mine");
});

test("curl -u is encoded after it is filled", async () => {
  const { sent } = await tryDocs(
    fence("", "$ curl -u me:$PASS h/a", "hi"),
    {},
    { vars: { PASS: "pw" } },
  );
  expect(sent[0].headers.authorization).toBe(`Basic ${btoa("me:pw")}`);
});

test.each([
  [["GET /a/..."], "abbreviated"],
  [["GET /a{?page}"], "template"],
  [["GET /a", "Authorization: Bearer eyJ..."], "--header"],
  [["GET /a", "X-Key: API_KEY"], "--var API_KEY="],
  [["PUT /a", "", '{"n": 1, ...}'], "abbreviated"],
  [["GET /a/ID.json"], "--var ID="],
  [["GET /a?n=<int:n>"], "--var n="],
  [["PUT /a", "", '{"n": COUNT}'], "--var COUNT="],
  [["curl h/a -d JSON_BODY"], "--var JSON_BODY="],
  [["GET /users/USER"], "--var USER="],
  [["GET /repos/OWNER/REPO"], "--var OWNER=VALUE --var REPO="],
  [["GET /a?color=COLOR"], "--var COLOR="],
  [["GET /a", "X-Tenant: TENANT_ID"], "--var TENANT_ID="],
  [["PUT /a", "", '{"key": "OPENAI_API_KEY"}'], "--var OPENAI_API_KEY="],
  [["curl -u USERNAME:PASSWORD h/a"], "--var USERNAME="],
  [["curl -X DELETE h/a/<int:id>/b"], "--var id="],
  [["curl h/a -d 'your data here'"], "described"],
  [["curl h/a -d '{the new towel}'"], "described"],
  [["PUT /a", "Content-Type: text/xml", "", "The catalogue, as exported"], "described"],
  [["PUT /a", "", "[the next 30 bytes]"], "described"],
  [["GET /a", "Upgrade: websocket"], "another protocol"],
  [["GET /a", "A: \x07"], "cannot be sent"],
])("%j is skipped", async (lines, reason) => {
  const page = lines[0].startsWith("curl") ? fence("sh", ...lines) : asking(...lines);
  const { sent, outcomes } = await tryDocs(page, {}, writes);
  expect(sent).toEqual([]);
  expect(outcomes).toMatchObject([
    { status: "skipped", line: 2, reason: expect.stringContaining(reason) },
  ]);
});

test("no write is sent without --allow-writes, however it is spelt", async () => {
  const text =
    asking("GET /a", "X-HTTP-Method-Override: DELETE") +
    asking("PURGE /a HTTP/1.1") +
    fence("", "$ curl h/a -d x", "hi");
  expect(await tryDocs(text)).toMatchObject({ sent: [], verdicts: "skipped skipped skipped" });
});

test("a captured value fills a later request", async () => {
  const text =
    fence("http", "POST /a", "", "HTTP/1.1 200", "", '{"id": <any as id>}') + asking("GET /a/{id}");
  const { sent } = await tryDocs(text, { json: { id: 7 } }, writes);
  expect(sent[1].line).toBe("GET /a/7");
});

test("ids are unique, and hold no comma, query value or credential", async () => {
  const text =
    asking("GET http://me:pw@h/a,b?key=hush&hush") +
    asking("GET /a-b?key=x") +
    asking("GET /bot1234567890:abcdefghijkl/{id}");
  const { outcomes } = await tryDocs(text, {}, { file: "a,b.md", vars: { id: "hush" } });
  expect(outcomes.map(({ id }) => id)).toEqual([
    "a_b.md/get-a-b-key",
    "a_b.md/get-a-b-key~2",
    "a_b.md/get-id",
  ]);
});

test.each(["se+cr/et=", "se cr?et", "se%2Bcr/et"])(
  "the value %s is sent in a spelling that reports hide",
  async (key) => {
    const { sent } = await tryDocs(asking("GET /{key}?key={key}"), {}, { vars: { key } });
    expect(redactor([], { key })(sent[0].line)).toBe("GET /[redacted]?key=[redacted]");
  },
);
