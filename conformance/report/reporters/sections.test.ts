import { describe, expect, test } from "vitest";
import { BROKEN_COMMAND } from "../../text/wording.ts";
import { conclude } from "../conclude.ts";
import { summarise } from "../report.ts";
import { formatReport } from "./format.ts";

const failed = (id, more = {}, failure = {}) => ({
  id,
  level: "MUST",
  sentence: "It holds.",
  status: "failed",
  failure: { message: `${id} is wrong.`, differences: [], ...failure },
  ...more,
});
const passed = { id: "a/passes", level: "MUST", sentence: "It holds.", status: "passed" };

function reportOf(checks, { name, ...more } = {}) {
  return {
    schemaVersion: 1,
    mode: name ? "suite" : "docs",
    target: { url: "http://localhost:3000", name },
    strict: false,
    summary: summarise(checks),
    ...conclude(checks, { strict: false, host: name }),
    notes: [],
    checks,
    ...more,
  };
}

describe("a host of the examples", () => {
  const checks = [
    ...Array.from({ length: 25 }, (_, n) => failed(`style/${n}`, { portable: false })),
    failed("safety/weak", { portable: true, level: "SHOULD" }),
    { ...passed, portable: true },
  ];

  test.each(["pretty", "html", "markdown"])("that is not Vox has faults first in %s", (name) => {
    const report = reportOf(checks, { name: "express" });
    const text = formatReport(report, name);
    expect(report).toMatchObject({ exitStatus: 1, summary: { failed: 26 } });
    expect(text).toContain("1 passed, 1 failed, 25 differed, 0 skipped");
    expect(text).toContain("HTTP and safety rules (portable): 1 passed, 1 failed.");
    expect(text).toContain("add --only portable");
    expect(text.indexOf("safety/weak is wrong")).toBeGreaterThan(0);
    expect(text.indexOf("safety/weak is wrong")).toBeLessThan(text.indexOf("style/0 is wrong"));
  });

  test("that is Vox is held to its conventions", () => {
    const text = formatReport(reportOf(checks, { name: "vox" }));
    expect(text).toContain("1 passed, 26 failed, 0 skipped\n25 MUST checks failed.");
    expect(text).not.toMatch(/differ/i);
  });

  test("in a report that marks no check has no failure excused", () => {
    expect(formatReport(reportOf([failed("a/b")], { name: "koa" }))).not.toMatch(/differ/i);
  });
});

describe("the github reporter", () => {
  const commands = (report) => formatReport(report, "github").match(/^\s*::.*|.*##\[.*/gm) ?? [];

  test("puts each failure on its line, escaped", () => {
    const about = { file: "a,b:100%.md", line: 3 };
    const [first, second, third, ...rest] = commands(
      reportOf([
        failed("advice", { ...about, level: "SHOULD" }),
        failed("one", about, { line: 7, cause: "Same.", message: "50%0A\n::stop-commands::x" }),
        failed("two", about, { cause: "Same." }),
        failed("known", { ...about, baseline: "known" }),
      ]),
    );
    expect(first).toMatch(/^::error file=a%2Cb%3A100%25.md,line=7,title=MUST one::Promise/);
    expect(first).toContain("%0AProblem  50%250A\\n::stop-commands::x");
    expect(second).toMatch(/^::error .*line=3,title=MUST two::/);
    expect(third).toMatch(/^::warning /);
    expect(rest).toEqual([]);
  });

  test("warns of a broken command on its line, and of no other skip", () => {
    const skipped = (reason) => ({ ...passed, file: "a.md", line: 3, status: "skipped", reason });
    const checks = [passed, skipped(`${BROKEN_COMMAND} Write %20.`), skipped("Unclear.")];
    expect(commands(reportOf(checks))).toEqual([
      expect.stringMatching(/^::warning file=a.md,line=3,.*::Broken .*%2520\.$/),
    ]);
  });

  test("lets no text of a server or a page become a command", () => {
    const notes = ["a\n  ::add-mask::b\n\u00a0::error::c", "see ##[error]d"];
    expect(commands(reportOf([passed], { notes }))).toEqual([]);
  });

  test("names no page of our manual as a file of the user's", () => {
    const report = reportOf([failed("a/b", { file: "usage.mdx", line: 1 })], { name: "vox" });
    expect(commands(report)).toEqual([expect.stringMatching(/^::error title=MUST a\/b::/)]);
  });

  test("says why a run with no failure is red", () => {
    expect(commands(reportOf([]))).toEqual([expect.stringMatching(/^::error .*Nothing was/)]);
  });
});

test("junit says why a stale baseline entry fails", () => {
  expect(formatReport(reportOf([{ ...passed, baseline: "stale" }]), "junit")).toContain(
    ">It passes now, but the baseline still lists it.</failure>",
  );
});

test.each(["pretty", "markdown", "html", "junit", "github"])("%s offers the markers", (name) => {
  const marker = (word) => ({ marker: { text: `<!-- conformance: ${word} -->`, line: 4 } });
  const about = { file: "a.md", line: 5 };
  const skipped = { ...passed, ...about, status: "skipped", reason: "Unclear.", ...marker("skip") };
  const text = formatReport(reportOf([failed("a", about, marker("wait=5s")), skipped]), name);
  expect(text).toMatch(/conformance: wait=5s --(>|&gt;) {2}above line 4/);
  expect(text).toMatch(/conformance: skip --(>|&gt;) {2}above line 4/);
});

test.each(["pretty", "markdown", "html"])("%s shows the diff of an update as text", (name) => {
  const updates = [{ file: "a.md", diff: "-old\n+\x1b[2Jnew\n" }];
  expect(formatReport(reportOf([passed], { updates }), name)).toContain("-old\n+\\u001b[2Jnew");
});

describe("the table of who could reach what", () => {
  const refused = { result: "refused", status: 401 };
  const reached = { result: "reached", status: 200 };
  const tableOf = (routes) => ({
    mode: "probe",
    access: { callers: ["no one", "<alice>", "bob"], routes },
  });
  const open = { route: "GET /open", cells: [refused, reached, { ...reached, wrong: true }] };
  const closed = (n) => ({ route: `GET /${n}`, cells: [refused, reached, null] });

  test("is set in columns", () => {
    expect(formatReport(reportOf([passed], tableOf([closed(1), open])))).toContain(
      [
        "  Route      no one       <alice>      bob",
        "  GET /1     401 refused  200 reached  -",
        "  GET /open  401 refused  200 reached  ✗ 200 reached",
      ].join("\n"),
    );
  });

  test.each(["pretty", "html", "markdown"])("stays small for 700 routes in %s", (name) => {
    const routes = [...Array.from({ length: 699 }, (_, n) => closed(n)), open];
    const text = formatReport(reportOf([passed], tableOf(routes)), name);
    expect(text).toMatch(/GET \/open.*✗ 200 reached.*\n.*GET \/0 and 698 others/);
    if (name === "html") expect(text).not.toContain("<alice>");
  });
});
