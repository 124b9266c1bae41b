import type { RunOptions } from "../options/options.ts";
import type { Check, Plan } from "../plan/plan.ts";
import { ruleIdOf, select } from "../plan/select.ts";
import { conclude } from "../report/conclude.ts";
import { findingsOf } from "../report/findings.ts";
import type { Redact } from "../report/hide.ts";
import { type Report, summarise } from "../report/report.ts";
import { cut } from "../report/truncate.ts";
import { InputError } from "../text/input-error.ts";
import { count } from "../text/wording.ts";
import { type DocsInputs, markOutcomes, orphansOf, updated } from "./baseline/baseline.ts";
import { readBaseline, writeBaseline } from "./baseline/file.ts";
import { performPlan } from "./perform.ts";

/** Takes a plan to its report: select, perform, hold against the baseline, conclude. */
export async function runPlan(
  given: Plan,
  options: RunOptions & DocsInputs,
  redact: Redact,
): Promise<Report> {
  const plan = { ...given, checks: withPublicIds(given.checks, redact) };
  const { baseline: file, updateBaseline = false, strict = false, onProgress } = options;
  if (updateBaseline && !file)
    throw new InputError("--update-baseline needs a file. Add --baseline FILE.");
  // A baseline or a filter from an earlier release may hold an id with a secret in its query.
  const renamed = new Map(given.checks.map(({ id }, index) => [id, plan.checks[index]?.id]));
  const current = (name: string): string => renamed.get(name) ?? name;
  const { only = [], skip = [] } = options;
  const checks = select(plan.checks, { only: only.map(current), skip: skip.map(current) });
  let baseline = file ? await readBaseline(file, plan.mode, updateBaseline) : undefined;
  if (baseline) baseline.failures = baseline.failures.map((id) => redactId(current(id), redact));

  const performed = await performPlan({ ...plan, checks }, { redact, onProgress });
  const { interrupted } = performed;

  const findings = await findingsOf(plan, checks, performed.outcomes, redact);
  const { outcomes, lead, untested, caveat, access, updates } = findings;
  const notes = [...(findings.notes ?? []), ...(plan.notes ?? []).map((note) => redact(note))];
  const isComplete = !interrupted && outcomes.some(({ status }) => status !== "skipped");
  if (file && baseline && updateBaseline && isComplete) {
    baseline = updated(baseline, outcomes, orphansOf(baseline, plan, options));
    await writeBaseline(file, baseline);
    notes.unshift(`Wrote ${count(baseline.failures.length, "known failure")} to ${file}.`);
  } else if (updateBaseline)
    notes.unshift(`${file} was left as it was, since the run was not complete.`);

  const { server } = plan;
  const label = (text: string): string => cut(redact(text), 0, 80);
  const marked = baseline ? markOutcomes(outcomes, baseline) : outcomes;
  return {
    schemaVersion: 1,
    mode: plan.mode,
    target: {
      url: plan.target.origin + redact(plan.target.prefix),
      ...(server && { ...server, name: label(server.name), version: label(server.version) }),
    },
    strict,
    ...(lead && { lead }),
    summary: summarise(marked),
    ...conclude(marked, {
      strict,
      interrupted,
      untested,
      caveat,
      host: server?.name,
      orphans: baseline ? orphansOf(baseline, plan, options) : [],
    }),
    notes,
    ...(access && { access }),
    ...(updates && { updates }),
    checks: marked,
  };
}

/** The route in an id is the user's own text, and may hold a secret. The rest never changes. */
function redactId(id: string, redact: Redact): string {
  const rule = ruleIdOf(id);
  return rule + redact(id.slice(rule.length));
}

/** Ids go into baselines, so two that differ only in a secret are numbered. */
function withPublicIds(checks: readonly Check[], redact: Redact): Check[] {
  const counts = new Map<string, number>();
  return checks.map((check) => {
    if (ruleIdOf(check.id) === check.id) return check;
    const id = redactId(check.id, redact);
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    return { ...check, id: count > 1 ? `${id}~${count}` : id };
  });
}
