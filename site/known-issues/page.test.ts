import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { readRecording } from "../../proof/history/revision.ts";
import { RESULTS, readResult } from "../../proof/matrix/results.ts";
import { answerIn, checksNamed } from "./evidence.ts";

const { checks } = loadManual();
const verdicts = readResult(RESULTS, "vox-0.6.0").checks;
const statusOf = ({ id }) => verdicts.find((verdict) => verdict.id === id)?.status;

const sections = readFileSync("site/content/docs/known-issues.mdx", "utf8")
  .split(/^## /m)
  .filter((text) => text.includes("**Workaround.**"))
  .map((text) => {
    const [problem, workaround] = text.split("**Workaround.**");
    const named = (part) =>
      checksNamed(part.match(/(?<=checks=")[^"]+|(?<=```http \w+ )\S+/g)?.join(" ") ?? "", checks);
    const title = text.split("\n")[0];
    return { title, text, problem, workaround, shown: named(problem), mended: named(workaround) };
  });

test("the page explains every failure of Vox 0.6.0", () => {
  const explained = new Set(sections.flatMap(({ shown }) => shown.map(({ id }) => id)));
  const failed = verdicts.filter(({ status }) => status === "failed").map(({ id }) => id);
  expect(failed).not.toHaveLength(0);
  expect(failed.filter((id) => !explained.has(id))).toEqual([]);
});

test.for(sections)("$title: has a workaround that held on Vox", ({ text, mended }) => {
  const recorded = (text.match(/(?<=<Revision id=")[^"]+/g) ?? []).map((id) =>
    readRecording(".", id).after.right ? "passed" : "failed",
  );
  expect(new Set([...mended.map(statusOf), ...recorded])).toEqual(new Set(["passed"]));
});

test.for(sections)("$title: labels only its workaround as one", ({ problem, workaround }) => {
  expect(problem).not.toMatch(/<Measured workaround/);
  expect(workaround).not.toMatch(/<Measured checks/);
});

test("an answer is told from the measured values, or else from the message", () => {
  const differences = [
    { where: "status", actual: "200", described: "both" },
    { where: "header A", actual: "x" },
  ];
  expect(answerIn({ differences })).toBe("gets status 200 and header A `x`");
  expect(answerIn({ differences: [], message: "It\u001b closed." })).toBe(
    "fails. It\\u001b closed.",
  );
  expect(() => checksNamed("hello-world/body-snet", checks)).toThrow("hello-world/body-sent?");
});
