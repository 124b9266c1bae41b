export type {
  CheckInfo,
  Difference,
  Failure,
  Group,
  Level,
  Outcome,
  Profile,
} from "./model/check.ts";
export type { DocsOptions, ProbeOptions, RunOptions, SuiteOptions } from "./options/options.ts";
export type { Login, User } from "./options/users.ts";
export type { Report, Summary } from "./report/report.ts";
export { formatReport, type ReporterName } from "./report/reporters/format.ts";
export { run, runDocs, runProbe, runSuite } from "./run/modes.ts";
export { listChecks } from "./suite/list.ts";
export { InputError } from "./text/input-error.ts";
