// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are shell variables
import { expect, test } from "vitest";
import { ShellState } from "../shell/state.ts";
import { MAX_COMMAND_CHARACTERS } from "../shell/words.ts";
import { readCommands } from "./commands.ts";

const readCurl = (command) =>
  readCommands([command], 1, new ShellState({ read() {}, write() {} }))[0];

const ANY = ["Accept", "*/*"];
const FORM = ["Content-Type", "application/x-www-form-urlencoded"];

test.each([
  ["-sSXPUT h/a", { method: "PUT", target: "http://h/a" }],
  ["-I --url h", { method: "HEAD" }],
  ["h -d a=1 --data-raw @b", { method: "POST", body: "a=1&@b", headers: [ANY, FORM] }],
  ["h -d x -H 'content-type:a/b'", { headers: [["content-type", "a/b"], ANY] }],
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
    { method: "GET", target: "http://h/a?x=1&y=2&q=a+b%26c", body: "" },
  ],
  ["h -b a=1 -A me", { headers: [["User-Agent", "me"], ["Cookie", "a=1"], ANY] }],
  [
    '"$URL/a/${id}" -u "me:$PASS" -L',
    { target: "${URL}/a/${id}", user: "me:${PASS}", redirects: {} },
  ],
  ["h -o a.zip", { savedTo: "a.zip" }],
  ["h > out", { savedTo: "out" }],
  ["h -d 'run 2>&1' 2>&1", { body: "run 2>&1" }],
  ["h -d '“a”'", { body: "“a”" }],
  ["h/a/<towel id>#top -X DELETE", { method: "DELETE", target: "http://h/a/<towel id>" }],
  ["h/a\\?b\\=1 -w '\\n' 2>/dev/null | python3 -m json.tool", { target: "http://h/a?b=1" }],
])("curl %s", (args, request) => {
  const read = readCurl(`curl ${args}`);
  expect(read).toMatchObject(request);
  expect(read.problem).toBeUndefined();
});

test.each([
  ["h -d @body.json", "no file is ever read"],
  ["h -H @headers", "no file is ever read"],
  ["h -b cookies.txt", "no file is ever read"],
  ["h -T a.txt", "no file is ever read"],
  ["h --data-urlencode a@b", "no file is ever read"],
  ["h -F a=@b", "Only text fields"],
  ["h -d “a=1”", "curly quotes"],
  ["h –d a=1", "long dash"],
  ["h -X post", "capitals"],
  ["h/[1-3]", "several requests"],
  ["h/a/../b", "takes out"],
  ["h --digest", "--digest"],
  ['h -H "A: $(cat token)"', "another command"],
  ["h/`id`", "another command"],
  ["h?a=1&b=2", "Quote the URL"],
  ["h && rm x", "no shell is ever run"],
  ["h -d 'open", "never closed"],
  ["h/a h/b", "2 URLs"],
  ["--version", "--version"],
])("curl %s is not run", (args, reason) => {
  expect(readCurl(`curl ${args}`).problem.message).toContain(reason);
});

test("a command over the limit is refused by the limit's name", () => {
  const command = `curl h -d ${"x".repeat(MAX_COMMAND_CHARACTERS)}`;
  expect(readCurl(command).problem.message).toContain("command size limit");
});
