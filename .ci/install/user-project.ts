import { writeFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { formatReport, runDocs, runProbe } from "vox-conformance";
import { Application } from "vox-conformance/reference";
import { chain, timing } from "vox-conformance/reference/middleware";
import { describeSuite } from "vox-conformance/vitest";

// Runs in an empty project that has installed the package. See commands.test.ts.

describeSuite({ only: ["terminate-early"] });

const app = new Application();
app.setConfig("logging:disable", "true");
app.use(timing());
app.get(
  "/hello/{name}",
  chain(async (_ctx, req, res) => {
    res.body = `Hello, ${req.params.name}!`;
  }),
);
const server = await app.run("localhost:0");
afterAll(() => server.close());

test("the probe passes an app made with the TypeScript twin", async () => {
  const report = await runProbe({ url: server.url, path: "/hello/Ada" });
  expect(formatReport(report)).toContain(" 0 failed");
});

test("docs mode tells a true exchange from a stale one", async () => {
  const exchange = (name: string) =>
    `~~~\nGET /hello/${name}\n\nHTTP/1.1 200 OK\n\nHello, Ada!\n~~~\n`;
  writeFileSync("api.md", exchange("Ada") + exchange("Bo"));
  const report = await runDocs({ url: server.url, files: ["*.md"] });
  expect(report.summary).toEqual({ passed: 1, failed: 1, skipped: 0 });
});
