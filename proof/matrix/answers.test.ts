import { expect, test } from "vitest";
import { serve } from "../../conformance/cli/testing/process.ts";
import { parseTarget } from "../../conformance/send/target.ts";
import { readPage } from "../../conformance/suite/manual/page.ts";
import { answersTo, collectReplies } from "./answers.ts";
import { steady } from "./steady.ts";

const PAGE = `
It greets.

\`\`\`http MUST greeter/greets
GET /hello/{{run}} HTTP/1.1

HTTP/1.1 200 OK
Content-Type: text/plain

GET /drop HTTP/1.1

HTTP/1.1 500 Internal Server Error

GET /token HTTP/1.1

HTTP/1.1 200 OK
\`\`\`

It takes pipelined requests.

\`\`\`http MUST greeter/pipelined via=pipelined
GET /hello/a HTTP/1.1

HTTP/1.1 200 OK
\`\`\`
`;
const { checks } = readPage("site/content/docs/greeter.mdx", PAGE);

async function record(type) {
  const url = await serve((req, res) => {
    if (req.url === "/drop") return req.socket.destroy();
    if (req.url === "/token")
      return res.setHeader("X-Token", Math.random()).end(`${Math.random()}`);
    res.setHeader("Content-Type", type).end(`<b>${req.url}</b> at ${req.headers.host}`);
  });
  const run = () => collectReplies(parseTarget(url), checks);
  const [first, second] = [await run(), await run()];
  return {
    target: { url },
    checks: checks.map(({ id }) => ({ id, answers: answersTo(id, first, second) })),
  };
}

test("every request gets its answer, after a wrong one too, with what varies", async () => {
  const [greets, pipelined] = (await record("text/html")).checks;
  expect(greets.answers).toEqual([
    {
      status: 200,
      headers: ["Content-Type: text/html"],
      body: "<b>/hello/{{run}}</b> at localhost:3000",
      wrong: ["Content-Type"],
    },
    { error: expect.stringContaining("closed the connection") },
    { status: 200, headers: [expect.stringMatching(/^X-Token: 0/)], varies: ["X-Token", "body"] },
  ]);
  expect(pipelined.answers).toBeUndefined();
});

test("a rerun keeps the stored answers, except one that has really changed", async () => {
  const stored = steady(await record("text/html"));
  expect(steady(await record("text/html"), stored)).toEqual(stored);

  const [changed, ...others] = steady(await record("text/plain"), stored).checks[0].answers;
  expect(changed.headers).toEqual(["Content-Type: text/plain"]);
  expect(changed.wrong).toBeUndefined();
  expect(others).toEqual(stored.checks[0].answers.slice(1));
});
