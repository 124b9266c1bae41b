import type { Outcome } from "../../model/check.ts";
import { BROKEN_COMMAND } from "../../text/wording.ts";
import { failsRun } from "../conclude.ts";
import { explainFailures } from "../explain.ts";
import { failuresOf, type Group } from "../groups.ts";
import { type Failed, lineOf, remark } from "../phrases.ts";
import type { Report } from "../report.ts";
import { printable } from "../visible.ts";
import { pretty } from "./pretty.ts";

const VALUE_WIDTH = 200;

type Properties = Record<string, string | number | undefined>;

/**
 * For GitHub Actions: the terminal's report, and then a workflow command for each failure, which
 * puts it on its line of a pull request. GitHub shows ten of each kind, so the worst come first.
 */
export function github(report: Report): string {
  const { checks, mode, strict, exitStatus, conclusion } = report;
  // In the other modes a check's file is a page of our manual, which the user's repository lacks.
  const inPages = mode === "docs";
  const about = (outcome: Outcome): Properties => ({
    ...(inPages && { file: outcome.file, line: lineOf(outcome) }),
    title: `${outcome.level} ${outcome.id}`,
  });
  const failures = failuresOf(report)
    .filter(([{ baseline }]) => baseline !== "known")
    .flatMap((group) => (inPages ? group.map((one): Group<Failed> => [one]) : [group]))
    .map((group) =>
      command(
        failsRun(group[0], strict) ? "error" : "warning",
        about(group[0]),
        explainFailures(group, VALUE_WIDTH).join("\n"),
      ),
    );
  const stale = checks
    .filter(({ baseline }) => baseline === "stale")
    .map((outcome) => command("error", about(outcome), remark(outcome) ?? ""));
  // Such a command is never sent, so it cannot fail. It is still a fault of the page.
  const broken = checks.flatMap((outcome) =>
    outcome.status === "skipped" && outcome.reason.startsWith(BROKEN_COMMAND)
      ? command("warning", about(outcome), printable(outcome.reason))
      : [],
  );
  const commands = [...failures, ...stale, ...broken];
  if (exitStatus !== 0 && !commands.some((line) => line.startsWith("::error"))) {
    commands.unshift(command("error", { title: "Conformance" }, printable(conclusion)));
  }
  return defused(pretty(report)) + commands.map((line) => `${line}\n`).join("");
}

function command(kind: "error" | "warning", properties: Properties, message: string): string {
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, printable(String(value))] as const)
    .map(([name, value]) => `${name}=${value.replace(/[%:,]/g, encodeURIComponent)}`);
  return `::${kind} ${pairs.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}

/** The runner obeys `::` at the start of any other line, and the older `##[` anywhere in one. */
function defused(text: string): string {
  return text.replace(/^([^\S\n]*):(?=:)/gm, "$1\\u003a").replaceAll("##[", "##\\u005b");
}
