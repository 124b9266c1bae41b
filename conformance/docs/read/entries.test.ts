import { describe, expect, test } from "vitest";
import { fence } from "../testing/try-docs.ts";
import { readEntries } from "./entries.ts";

/** Each entry as "request [body] -> status body +further", as "only" and a read that need only succeed, or as "skip". */
function read(text, format = "md") {
  const entries = readEntries(text, format).filter(({ redundant }) => !redundant);
  return entries.map(({ request, response, undocumented, otherResponses }) => {
    const asked =
      request && `${request.method} ${request.target}${request.body && ` [${request.body}]`}`;
    if (undocumented && request.method === "GET") return `only ${asked}`;
    const told = response
      ? `${asked} -> ${response.status} ${response.body ?? ""}`
      : `skip ${asked ?? ""}`;
    return told.trim() + (otherResponses ? ` +${otherResponses.length}` : "");
  });
}

const http = (...lines) => fence("http", ...lines);
const GET = http("GET /a");
const POST = http("POST /a");
const OK = http("HTTP/1.1 200 OK");
const JSON_1 = fence("json", '{"n":1}');
const JSON_2 = fence("json", '{"n":2}');
const indent = (text, by) => text.replace(/^(?=.)/gm, " ".repeat(by));

describe("one block", () => {
  test.each([
    ["a response right after headers", ["GET /a", "A: b", "HTTP/1.1 200 OK"], ["GET /a -> 200"]],
    [
      "a body right after headers",
      ["GET /a", "", "200 OK", "A: b", '{"n":1}'],
      ['GET /a -> 200 {"n":1}'],
    ],
    ["a response right after a body", ["PUT /a", "{}", "HTTP/1.1 204"], ["PUT /a [{}] -> 204"]],
    ["a rule between the two", ["GET /a", "---", "200 OK", "", "hi"], ["GET /a -> 200 hi"]],
    ["captions", ["Request:", "GET /a", "", "Response:", "Status: 200 OK"], ["GET /a -> 200"]],
    [
      "### separators",
      [
        "@host = x",
        "### One",
        "GET /a",
        "",
        "HTTP/1.1 200",
        "",
        "hi",
        "### Two",
        "# @name b",
        "GET /b",
        "",
        "HTTP/1.1 404",
        "###",
      ],
      ["GET /a -> 200 hi", "GET /b -> 404"],
    ],
    [
      "a status as a body",
      ["GET /a", "", "HTTP/1.1 404", "", "404 Not Found"],
      ["GET /a -> 404 404 Not Found"],
    ],
    [
      "Markdown as a body",
      ["GET /a", "", "HTTP/1.1 200", "", "### A", "---", "# B"],
      ["GET /a -> 200 ### A\n---\n# B"],
    ],
    ["a number as a body", ["PUT /a", "", "200", "", "HTTP/1.1 204"], ["PUT /a [200] -> 204"]],
    [
      "elided headers",
      ["GET /a", "...", "", "HTTP/1.1 200", "...", "A: b", "", "hi"],
      ["GET /a -> 200 hi"],
    ],
    [
      "an interim response",
      ["PUT /a", "", "HTTP/1.1 100 Continue", "", "HTTP/1.1 201"],
      ["PUT /a -> 201"],
    ],
    ["arrows", ["> GET /a HTTP/1.1", ">", "< HTTP/1.1 200 OK", "<", "hi"], ["GET /a -> 200 hi"]],
    [
      "spaces in a placeholder",
      ["GET /a?n=<page size>", "", "200 OK"],
      ["GET /a?n=<page size> -> 200"],
    ],
    [
      "a query broken after its marks",
      ["GET /a?", "  b=1&", "  c=2", "  HTTP/1.1", "", "200 OK"],
      ["GET /a?b=1&c=2 -> 200"],
    ],
    [
      "pipelining",
      ["GET /a", "", "GET /b", "", "HTTP/1.1 200", "", "HTTP/1.1 404"],
      ["GET /a -> 200", "GET /b -> 404"],
    ],
    [
      "a mistyped header",
      ["GET /a", "Accept text/html", "", "HTTP/1.1 200"],
      ["skip GET /a [Accept text/html]"],
    ],
    ["a mistyped method", ["get a"], ["skip"]],
  ])("with %s", (_name, lines, entries) => {
    expect(read(http(...lines))).toEqual(entries);
  });
});

describe("containers", () => {
  const tabs = `<Tabs>\n  <TabItem label="Request">\n${indent(GET, 4)}  </TabItem>\n  <TabItem label="Response">\n${indent(JSON_1, 4)}  </TabItem>\n</Tabs>`;
  test.each([
    ["tabs in MDX", tabs, "mdx"],
    ["tabs in Markdown", tabs, "md"],
    ["details", `${GET}<details>\n<summary>Response</summary>\n${JSON_1}</details>`, "md"],
    [
      "admonitions",
      `=== "Request"\n\n${indent(GET, 4)}=== "Response"\n\n${indent(JSON_1, 4)}`,
      "md",
    ],
    ["code indented under a tag", `<details>\n    GET /a HTTP/1.1\n</details>\n\n${JSON_1}`, "md"],
    ["fence titles", GET + fence('json title="response.json"', '{"n":1}'), "md"],
    ["a page that opens with a rule", `---\n\nNote: read this.\n\n${GET + JSON_1}---\n`, "md"],
  ])("%s", (_name, text, format) => {
    expect(read(text, format)).toEqual(['GET /a -> 2xx {"n":1}']);
  });

  test("what is commented out, or shown as Markdown, is not on the page", () => {
    expect(read(`<!--\n${GET + OK}-->\n\n\`\`\`\`md\n${GET + OK}\`\`\`\`\n`)).toEqual([]);
  });

  test("SQL and prose are not HTTP", () => {
    expect(
      read(fence("sql", "DELETE FROM towels") + fence("", "200 towels") + fence("", "GET key")),
    ).toEqual([]);
  });
});

describe("pairing", () => {
  test.each([
    [
      "role headings",
      `## A\n### Sample request\n${GET}### Parameters\n### Sample response\n#### Full response\n${JSON_1}`,
      ['GET /a -> 2xx {"n":1}'],
    ],
    [
      "a Response heading beside the endpoint's",
      `## A\n${GET}## Response\n${OK}`,
      ["GET /a -> 200"],
    ],
    ["an aside", `## A\n${GET}### Caching\n${JSON_1}### Response\n${OK}`, ["GET /a -> 200"]],
    [
      "a status in a heading",
      `## A\n${GET}### 404 Not Found\n${JSON_1}`,
      ['GET /a -> 404 {"n":1}'],
    ],
    ["a status in prose", `${GET}It answers 404 with:\n${JSON_1}`, ['GET /a -> 404 {"n":1}']],
    [
      "a count in prose",
      `${GET}It returns up to 500 towels:\n${JSON_1}`,
      ['GET /a -> 2xx {"n":1}'],
    ],
    [
      "a status and its body apart",
      GET + fence("", "Status: 201 Created") + JSON_1,
      ['GET /a -> 201 {"n":1}'],
    ],
    [
      "a labelled request body",
      `${POST}Request body:\n${JSON_1}Response:\n${JSON_2}`,
      ['POST /a [{"n":1}] -> 2xx {"n":2}'],
    ],
    ["an unlabelled request body", POST + JSON_1 + OK, ['POST /a [{"n":1}] -> 200']],
    [
      "a labelled response to a write",
      `${POST}This request returns:\n${JSON_1}`,
      ['POST /a -> 2xx {"n":1}'],
    ],
    ["JSON that could be either", POST + JSON_1, ["skip POST /a"]],
    ["a synopsis", http("GET /{id}") + GET + OK + http("HTTP/1.1 404"), ["GET /a -> 200 +1"]],
    ["several responses", GET + OK + http("HTTP/1.1 404"), ["GET /a -> 200 +1"]],
    [
      "several bodies",
      `${GET}Response:\n${JSON_1}Error response:\n${JSON_2}`,
      ['GET /a -> 2xx {"n":1} +1'],
    ],
    [
      "a status, then its example",
      `${GET + OK}Example response:\n${JSON_1}`,
      ['GET /a -> 200 {"n":1}'],
    ],
    [
      "a sentence about the request",
      `${GET}The shop answers this request with:\n${JSON_1}`,
      ['GET /a -> 2xx {"n":1}'],
    ],
    ["anchored headings", `## A\n${GET}## <a id="r"></a> Response {#r}\n${OK}`, ["GET /a -> 200"]],
    [
      "twin tabs",
      fence("sh", "curl h/a") + GET + OK + http("HTTP/1.1 404"),
      ["GET http://h/a -> 200", "GET /a -> 200 +1"],
    ],
    ["an endpoint named in prose", `${GET}\`GET /b\`\n\n${OK}`, ["only GET /a", "GET /b -> 200"]],
    ["a header in between", GET + OK + http("Link: <b>") + JSON_1, ['GET /a -> 200 {"n":1}']],
    [
      "a success after a word on failure",
      `${GET}It gives 404 if there is none. On success it returns:\n${JSON_1}`,
      ['GET /a -> 2xx {"n":1}'],
    ],
    [
      "a heading that says more",
      `### Sample GET request\n${GET}### Sample response with a token\n${JSON_1}`,
      ['GET /a -> 2xx {"n":1}'],
    ],
    [
      "words that are not English",
      `## 查询\n### 示例\n${fence("sh", "curl h/a")}### 结果如下\n${JSON_1}`,
      ['GET http://h/a -> 2xx {"n":1}'],
    ],
    [
      "a table of endpoints",
      `| Method | Path |\n| - | - |\n| GET | /a |\n| \`GET\` | \`/b/:id\` |\n\n${GET + OK}`,
      ["skip GET /b/:id", "GET /a -> 200"],
    ],
    [
      "a method and a URL as fields",
      `# A\n\n**Method** : \`GET\`\n\n**URL** : \`/a\`\n\n## Success Response\n\n${JSON_1}`,
      ['GET /a -> 2xx {"n":1}'],
    ],
    [
      "fields in a table, of a write",
      `|Info|Value|\n|-|-|\n|Endpoint|\`/a\`|\n|Method|\`POST\`|\n\nResponse:\n${JSON_1}`,
      ["skip POST /a"],
    ],
    [
      "fields whose values stand below them",
      "* **URL**\n\n  /a/:id\n\n* **Method:**\n\n  `GET`",
      ["only GET /a/:id"],
    ],
    ["fields in two sections", "# A\n\nURL: /a\n\n# B\n\nMethod: GET", []],
    [
      "a list of endpoints",
      `- \`GET /a\` - all\n- **PUT** \`/b/<id>\`: one\n- [DELETE /c](#c) — gone\n\n\`GET /d\` is slow.\n\n${GET + OK}`,
      ["skip PUT /b/<id>", "skip DELETE /c", "GET /a -> 200"],
    ],
    [
      "a table with the method and the path in one cell",
      "| Route | For |\n| - | - |\n| `POST /b` | Adding |\n| `GET/PUT` | `/c` |",
      ["skip POST /b", "skip GET /c"],
    ],
    [
      "request lines with comments",
      fence("http", "GET /b?x=1   # some\nGET /a // all of them") + OK,
      ["only GET /b?x=1", "GET /a -> 200"],
    ],
    [
      "a write and its alternative",
      `${fence("sh", "curl h/a -d 1")}Or:\n${fence("sh", "curl h/a -d 2")}${OK}`,
      ["skip POST http://h/a [1]", "POST http://h/a [2] -> 200"],
    ],
    ["a response alone", OK, ["skip"]],
    ["a text response", `${GET}Response:\n${fence("text", "hi")}`, ["GET /a -> 2xx hi"]],
  ])("%s", (_name, text, entries) => {
    expect(read(text)).toEqual(entries);
  });

  test.each([
    ["the next section", `## A\n${GET}## B\n${OK}`],
    ["the next section's Response", `## A\n### Request\n${GET}## B\n### Response\n${JSON_1}`],
    ["a list of errors", `# API\n${GET}## Errors\n${http("HTTP/1.1 500")}`],
    ["a list of error responses", `## A\n${GET}## Error responses\n${http("HTTP/1.1 500")}`],
    ["a list of codes", `# API\n${GET}## Status codes\n${http("HTTP/1.1 500")}`],
    ["a subsection", `# API\n${GET}## Limits\n${JSON_1}`],
    ["configuration", `${GET}Your config:\n${JSON_1}`],
    ["another method's response", `${GET}### Sample POST response\n${JSON_1}`],
    ["a section in HTML", `<h2>A</h2>\n\n${GET}<h2>B</h2>\n\n${OK}`],
    ["the state afterwards", `${GET}So the towel now looks like this:\n${JSON_1}`],
    ["an aside in HTML", `${GET}Response:\n\n<aside>\n\tMind that it may be empty.\n</aside>`],
    ["a file", GET + fence('json title="package.json"', "{}")],
    ["a schema", `${GET}Response schema:\n${JSON_1}`],
    ["unexplained JSON", `${GET}Towels are kept on the disk in this form:\n${JSON_1}`],
    ["a request that cannot be read", GET + http("GTE /b") + OK],
    ["two and two", GET + http("GET /b") + OK + OK],
  ])("never reaches into %s", (_name, text) => {
    expect(read(text).filter((entry) => entry.includes("->"))).toEqual([]);
    expect(read(text)[0]).toMatch(/^(only|skip) GET \/a$/);
  });

  test("headers in a block of their own join the request", () => {
    const [entry] = readEntries(`${GET}Headers:\n${fence("", "X-Key: 1")}${OK}`, "md");
    expect(entry).toMatchObject({
      request: { headers: [["X-Key", "1"]] },
      response: { status: "200" },
    });
  });
});

describe("terminal sessions", () => {
  test.each([
    [
      ["$ curl h/a", "hi", "$ ls", "x", "$ curl h/b", "ho", "$"],
      ["GET http://h/a -> 2xx hi", "GET http://h/b -> 2xx ho"],
    ],
    [["me@box:~$ curl \\ ", ">  h/a", "hi"], ["GET http://h/a -> 2xx hi"]],
    [["curl h/a", "# => hi"], ["GET http://h/a -> 2xx hi"]],
    [["# Don't forget it", "curl h/a # it's here", "{}"], ["GET http://h/a -> 2xx {}"]],
    [["curl h/a", "npm test"], ["only GET http://h/a"]],
    [["$ curl h/a | jq .", "{}"], ["GET http://h/a -> 2xx {}"]],
    [["$ curl h/a -d '{", '"n": 1', "}'", "{}"], ['POST http://h/a [{\n"n": 1\n}] -> 2xx {}']],
    [
      [
        "$ curl -v h/a",
        "* Trying",
        "> GET /a HTTP/1.1",
        ">",
        "< HTTP/1.1 201 Created",
        "* Note",
        "< A: b",
        "<",
        "hi",
        "* Closing",
      ],
      ["GET http://h/a -> 201 hi"],
    ],
    [["$ curl h/a | jq .name", '"Ada"'], ["only GET http://h/a"]],
    [["$ T=$(curl h/a)", "$ echo $T", "x"], ["skip"]],
    [
      ["bash: curl -u a h/a", "Enter host password for user 'a':", "{}"],
      ["GET http://h/a -> 2xx {}"],
    ],
    [
      ["$ wget h/a", "{}", "$ gh api /b"],
      ["skip", "skip"],
    ],
    [["$ curl h/a", "{}$"], ["GET http://h/a -> 2xx {}"]],
    [["apt install curl jq"], []],
  ])("%j", (lines, entries) => {
    expect(read(fence("console", ...lines))).toEqual(entries);
  });

  test("an installer line takes no response", () => {
    const text = fence("sh", "curl -fsSL https://get.shop.invalid | sh") + JSON_1;
    expect(readEntries(text, "md")).toMatchObject([
      { line: 2, excluded: { message: expect.stringContaining("through sh") } },
    ]);
  });

  test("the output of a later command is not curl's", () => {
    const text = fence("sh", "curl h/a") + fence("sh", "cat x") + JSON_1;
    expect(read(text)).toEqual(["only GET http://h/a"]);
  });
});

test("a whole exchange is checked, whatever stray halves stand around it", () => {
  const page = GET + http("GET /b", "", "HTTP/1.1 200 OK") + http("HTTP/1.1 404 Not Found");
  expect(read(page)).toEqual(["only GET /a", "GET /b -> 200", "skip"]);
});
