// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are shell variables
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { execa, execaSync } from "execa";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { runDocs } from "./run-docs.ts";

// Each command is run by its real client and read by the kit. The server must see the same requests.

const folder = mkdtempSync(join(tmpdir(), "docs-clients-"));
// Or HTTPie would ask its own site for a newer version.
writeFileSync(join(folder, "config.json"), '{"disable_update_warnings": true}');
const OWN_HEADERS = /^(user-agent|connection|content-length|accept-encoding|expect)$/;
let seen;
let host;

const server = createServer(async (req, res) => {
  const [, boundary = "\0"] = /boundary=(.+)/.exec(req.headers["content-type"] ?? "") ?? [];
  const headers = Object.entries(req.headers).filter(([name]) => !OWN_HEADERS.test(name));
  // Versions of curl differ in the case of their escapes.
  const url = req.url.replace(/%\w\w/g, (one) => one.toUpperCase());
  const lines = [`${req.method} ${url}`, ...headers.map(String).sort(), await text(req)];
  seen.push(lines.join("\n").replaceAll(boundary, "BOUNDARY"));
  const status = Number(/^\/(30\d)$/.exec(req.url)?.[1] ?? 200);
  const cookies = ["a=1; Path=/", "b=2; Path=/other", "c=3; Max-Age=0"];
  const login = /login|302/.test(req.url) && { "Set-Cookie": cookies };
  res.writeHead(status, { Location: "/next", ...login }).end("ok");
});

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  host = `127.0.0.1:${server.address().port}`;
});
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

/** What the server saw from the real client and from the kit, and what each made of it. */
async function runBoth(written) {
  const command = written.replaceAll("HOST", host);
  const env = { PATH: process.env.PATH, HOME: folder, HTTPIE_CONFIG_DIR: folder };
  writeFileSync(join(folder, "page.md"), `\`\`\`sh\n${command}\n\`\`\`\n\nIt returns 200 OK.`);
  rmSync(join(folder, "jar"), { force: true });
  seen = [];
  const options = { cwd: folder, env, extendEnv: false, shell: "bash", reject: false };
  const { failed } = await execa(command, options);
  const real = seen;
  seen = [];
  const { checks } = await runDocs(`http://${host}`, folder, "page.md", ["--allow-writes"]);
  return { failed, real, checks };
}

async function expectTheSame(written) {
  const { failed, real, checks } = await runBoth(written);
  expect([failed, checks.filter(({ status }) => status !== "passed")]).toEqual([false, []]);
  expect(seen).toEqual(real);
}

const lacks = (program) => execaSync(`type ${program}`, { shell: "bash", reject: false }).failed;

describe.skipIf(lacks("curl"))("curl", () => {
  test.each([
    "curl http://ada%40x.org:p%3Aw@HOST/a",
    "curl -u 'ada@x.org:p:w%40' HOST/a",
    "curl HOST/a -d 'run 2>&1 | tee > x; echo' 2>&1",
    `curl HOST/a -d '{"a": "it'\\''s “so”"}' -H 'content-type:a/b' -H 'X-Empty;'`,
    `curl HOST/a -d "a=\\"b\\" \\\\ \\n \\$x" -d c=d`,
    "curl HOST/a -d $'a\\tb\\n'",
    "curl HOST/a -d 'a #b' -d c#d # returns 200",
    "curl HOST/a -d 'one \\\ntwo'",
    "curl HOST/a -d ''",
    "curl -G HOST/a?x=1 -d y=2 --data-urlencode 'q=a b&c/é'",
    "curl -g 'HOST/a?b[]=1#top'",
    `curl --json '{"a":1}' HOST/a`,
    "curl -b a=1 -b c=2 -e http://b.example -r 0-9 --oauth2-bearer t HOST/a",
    "curl -sSXPUT HOST/a -o out.txt",
    "curl HOST/a > out.txt",
    "curl -F name=Gifts -F 'note=a b' --form-string 'c=@d' HOST/a",
    "curl HOST/a -d @- <<EOF\na=1\n&b=2\nEOF",
    "cat <<'EOF' | curl --data-binary @- HOST/a\na $b\nEOF",
    "echo 'a 1' | curl --data-binary @- HOST/a",
    'cat > b.json <<EOF\n{\n  "a": 1\n}\nEOF\ncurl -d @b.json HOST/a',
    ...[301, 302, 303, 307, 308].flatMap((status) => [
      `curl -L -X DELETE HOST/${status}`,
      `curl -L -d a=1 HOST/${status}`,
      `curl -L -X POST -d a=1 HOST/${status}`,
      `curl -L -X PUT -d a=1 -H 'Content-Type: a/b' HOST/${status}`,
    ]),
    "curl -L -c jar HOST/302",
    "curl -L -b '' HOST/302",
    "curl -L --max-redirs 1 HOST/302",
    "curl -c jar HOST/login -d a\ncurl -b jar HOST/me\ncurl HOST/me\ncurl -b jar -b z=9 HOST/me",
    "curl -b jar -c jar HOST/login\ncurl -c jar HOST/a\ncurl -b jar HOST/me",
    "curl -c jar HOST/a\ncurl -b jar HOST/login\ncurl -b jar HOST/me",
    "curl -g 'HOST/a?page[size]=5&f={\"a\":1}'",
    "curl 'HOST/a?page\\[size\\]=5&ids[]=1&f=\\{\"a\":1\\}'",
    "curl -F 'a=\"x;y\"' --form-string 'b=x;y' -H 'Content-Type: multipart/form-data' HOST/a",
    "curl -I -G -d a=1 HOST/a",
    'export ID=42 URL=http://HOST/v1\nNAME="a $ID"\ncurl $URL/$ID -H "X-N: ${NAME}" -d @- <<EOF\n$ID ${ID}\nEOF',
  ])("%s", expectTheSame);

  // `sign` is in the request that curl sends instead. Without one, curl fails.
  test.each([
    ["curl 'HOST/a?page[size]=5'", "Add -g"],
    ["curl HOST/a?page\\[size\\]=5", "Add -g"],
    [`curl 'HOST/a?f={"a":1}'`, "Add -g", /f="a":1\n/],
    ["curl 'HOST/a\\?b\\=1'", "backslashes", /a\\\?b/],
    ["curl 'HOST/a?q=a b'", "%20"],
    ["curl -F 'a=x;y' HOST/a", "--form-string", /\r\nx\r\n/],
    ["curl -F a=x -H 'Content-Type: a/b' HOST/a", "Content-Type", /attachment/],
    ["curl -H 'Accept:' HOST/a", "no Accept header", /^(?!.*accept)/s],
    ["curl -L --max-redirs 0 HOST/302", "limit of 0"],
    ["curl -I -d a=1 HOST/a", "-I and a body"],
  ])("%s is skipped, with the cause", async (written, cause, sign) => {
    const { failed, real, checks } = await runBoth(written);
    if (sign) expect(real[0]).toMatch(sign);
    else expect(failed).toBe(true);
    expect(checks).toMatchObject([{ status: "skipped", reason: expect.stringContaining(cause) }]);
    expect(seen).toEqual(written.includes("-L") ? real : []);
  });
});

describe.skipIf(lacks("http"))("HTTPie", () => {
  test.each([
    "http -I HOST/a X-Key:1 q=='a b'",
    'http -I HOST/a name=Ada n:=1 tags:=\'["a", "b"]\'',
    "http -I --form PUT HOST/a 'code=print(1 + 2)'",
    "http -I --multipart HOST/a name=Gifts",
    "http -I -a ada:pw DELETE HOST/a",
    "http -I -A bearer -a t0k HOST/a Accept:text/html",
    "echo '{\"a\": 1}' | http HOST/a",
    "http -I --follow HOST/302 a=1",
    "http -I --follow DELETE HOST/301",
    "http -I --follow PUT HOST/302 a=1",
    "http -I --follow PUT HOST/307 a=1",
    "http -I --session=s -a ada:pw HOST/login X-Key:1 a=1\nhttp -I --session=s HOST/me",
  ])("%s", expectTheSame);
});
