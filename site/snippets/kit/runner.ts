import { formatReport, runSuite } from "vox-conformance";

// With no `url`, the suite runs against the TypeScript twin.
const report = await runSuite({ only: ["terminate-early"] });

for (const check of report.checks) {
  if (check.status === "failed") console.error(check.id, check.failure.message);
}
console.log(formatReport(report, "markdown"));
process.exitCode = report.exitStatus;
