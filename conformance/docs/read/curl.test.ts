// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are shell variables
import { expect, test } from "vitest";
import { readCurl } from "./curl.ts";
import { MAX_COMMAND_CHARACTERS } from "./curl-words.ts";

const ANY = ["Accept", "*/*"];
const FORM = ["Content-Type", "application/x-www-form-urlencoded"];

test.each([
  ["-sSXPUT h/a", { method: "PUT", target: "http://h/a" }],
  ["-I --url h", { method: "HEAD" }],
  ["h -d a=1 --data-raw @b", { method: "POST", body: "a=1&@b", headers: [ANY, FORM] }],
  ["h -d x -H 'content-type:a/b' -H Accept:", { headers: [["content-type", "a/b"]] }],
  [
    `h --json '{"$ref":1}'`,
    {
      body: '{"$ref":1}',
      headers: [
        ["Accept", "application/json"],
        ["Content-Type", "application/json"],
      ],
    },
  ],
  [
    "-G h/a?x=1 -d y=2 --data-urlencode 'q=a b&c'",
    { method: "GET", target: "http://h/a?x=1&y=2&q=a%20b%26c", body: "" },
  ],
  ["h -b a=1 -A me", { headers: [["Cookie", "a=1"], ["User-Agent", "me"], ANY] }],
  [
    '"$URL/a/${id}" -u "me:$PASS" -L',
    { target: "${URL}/a/${id}", curl: { user: "me:${PASS}", follows: true } },
  ],
  ["h/a/<towel id>#top -X DELETE", { method: "DELETE", target: "http://h/a/<towel id>" }],
  ["h/a\\?b\\=1 -w '\\n' 2>/dev/null | python3 -m json.tool", { target: "http://h/a?b=1" }],
])("curl %s", (args, request) => {
  const read = readCurl(`curl ${args}`, 1);
  expect(read).toMatchObject(request);
  expect(read.problem).toBeUndefined();
});

test.each([
  ["h -d @body.json", "no file is ever read"],
  ["h -H @headers", "no file is ever read"],
  ["h -b cookies.txt", "no file is ever read"],
  ["h -T a.txt", "no file is ever read"],
  ["h --data-urlencode a@b", "no file is ever read"],
  ["h -F a=b", "multipart"],
  ["h -o a.zip", "downloads"],
  ["h -w '%{http_code}'", "--write-out"],
  ["h --digest", "--digest"],
  ['h -H "A: $(cat token)"', "another command"],
  ["h/`id`", "another command"],
  ["h?a=1&b=2", "Quote the URL"],
  ["h > out", "needs a shell"],
  ["h -d 'open", "never closed"],
  ["h/a h/b", "2 URLs"],
  ["--version", "--version"],
])("curl %s is not run", (args, reason) => {
  expect(readCurl(`curl ${args}`, 1).problem).toContain(reason);
});

test("a command over the limit is refused by the limit's name", () => {
  const command = `curl h -d ${"x".repeat(MAX_COMMAND_CHARACTERS)}`;
  expect(readCurl(command, 1).problem).toContain("command size limit");
});
