import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadManual } from "../../../conformance/suite/manual/load.ts";
import { loadExample } from "../../../conformance/suite/reference/examples.ts";
import { offerFor } from "./offer.ts";
import { packExchanges, requestText, unpackExchanges } from "./script.ts";
import { Session } from "./session.ts";

const checkOf = (text, extra = {}) => ({ exchanges: unpackExchanges(text), ...extra });
const PLAIN = "GET /\n\nHTTP/1.1 200 OK";

test.each([
  ["node:http", checkOf(PLAIN), 'import {\n  createServer,\n} from "node:http";'],
  ["raw socket", checkOf(PLAIN, { via: "pipelined" }), ""],
  ["Transfer-Encoding", checkOf(`${PLAIN}\nTransfer-Encoding: chunked`), ""],
])("sends the reader to curl because of %s", (cause, check, source) => {
  expect(offerFor(check, source)).toEqual({
    place: "terminal",
    reason: expect.stringContaining(cause),
  });
});

test("an import of types alone does not keep an example from the browser", () => {
  const source = 'import { a } from "./a.ts";\nimport type { Server } from "node:http";';
  expect(offerFor(checkOf(PLAIN), source).place).toBe("browser");
});

test("a check whose procedure changes the responses can be sent, but gets no verdict", async () => {
  const check = checkOf(PLAIN, { via: "burst" });
  expect(offerFor(check, "")).toEqual({ place: "browser", compared: false });
  const session = new Session((await loadExample("terminate-early")).app, check.exchanges, false);
  expect((await session.send(0, "GET / HTTP/1.1")).comparison.kind).toBe("uncompared");
});

test("a check of the onion order is not run on the TypeScript twin", () => {
  expect(offerFor(checkOf(PLAIN, { profile: "onion" }), "").place).toBe("playground");
});

describe("a check that is offered in the browser gives the page's response", () => {
  const sourceOf = ({ example }) =>
    readFileSync(new URL(`../../../examples/${example}/app.ts`, import.meta.url), "utf8");
  const offered = loadManual().checks.filter((check) => offerFor(check, sourceOf(check)).compared);

  test.each(offered.map((check) => [check.id, check]))("%s", async (id, check) => {
    const exchanges = unpackExchanges(packExchanges(check.exchanges));
    const messages = (list) => list.map(({ request, response }) => [request, response]);
    expect(messages(exchanges)).toEqual(messages(check.exchanges));

    const session = new Session((await loadExample(check.example)).app, exchanges);
    for (const [index, { request }] of exchanges.entries()) {
      const { comparison } = await session.send(index, requestText(request));
      expect(comparison).toEqual({ kind: "matches" });
    }
  });
});
