import { expect, test } from "vitest";
import { bodyText } from "../../../conformance/model/exchange.ts";
import { Application } from "../../../reference-impl/index.ts";
import { drawAnswer, drawVerdict } from "./result-view.ts";
import { requestText, unpackExchanges } from "./script.ts";
import { Session } from "./session.ts";

const exchanges = unpackExchanges(`GET /count?{{run}}

HTTP/1.1 200 OK
X-Ticket: <any as ticket>

1

GET /count?{{run}}
X-Ticket: {{ticket}}

HTTP/1.1 200 OK

2 with t1`);
const [first, second] = exchanges.map(({ request }) => requestText(request));

function counter(start = 0) {
  const counts = new Map();
  const app = new Application();
  app.get("/count", (ctx, req, res) => {
    const count = (counts.get(req.url.rawQuery) ?? start) + 1;
    counts.set(req.url.rawQuery, count);
    res.header.set("X-Ticket", `t${count}`);
    res.body = [count, req.header.get("X-Ticket")].filter(Boolean).join(" with ");
  });
  return app;
}

test("carries a capture to the next exchange, and knows which must go first", async () => {
  const session = new Session(counter(), exchanges);
  expect(session.leadingTo(1)).toEqual([0, 1]);
  expect((await session.send(0, first)).comparison.kind).toBe("matches");
  expect(session.leadingTo(1)).toEqual([1]);
  expect((await session.send(1, second)).comparison.kind).toBe("matches");
});

test("says how a wrong app differs from the page", async () => {
  const result = await new Session(counter(5), exchanges).send(0, first);
  expect(String(drawVerdict(result))).toMatch(
    /not the expected.*body: expected <code>1<.*got <code>6</s,
  );
});

test("does not blame the page for state that the reader changed, and a new session is clean", async () => {
  const app = counter();
  const session = new Session(app, exchanges);
  await session.send(0, first);
  expect((await session.send(0, first)).comparison.kind).toBe("out of turn");
  expect((await new Session(app, exchanges).send(0, first)).comparison.kind).toBe("matches");
});

test("gives an edited request no verdict, and shows its markup as text", async () => {
  const result = await new Session(counter(), exchanges).send(0, `${first}\nX-Ticket: <img>`);
  expect([result.comparison.kind, bodyText(result.answer.response)]).toEqual([
    "edited",
    "1 with <img>",
  ]);
  expect(String(drawAnswer(result))).not.toContain("<img");
});

test("a response that breaks off never matches, even with the promised bytes", async () => {
  const app = new Application();
  app.use((ctx, req, res) => {
    res.header.set("X-Ticket", "t");
    res.body = (async function* () {
      yield "1";
      throw new Error("disk");
    })();
  });
  expect((await new Session(app, exchanges).send(0, first)).comparison.kind).toBe("differs");
});
