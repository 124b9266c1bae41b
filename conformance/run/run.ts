import type { Check, Plan } from "../plan/plan.ts";
import { ruleIdOf, select } from "../plan/select.ts";
import { conclude } from "../report/conclude.ts";
import type { Redact } from "../report/hide.ts";
import { type Report, summarise } from "../report/report.ts";
import { cut } from "../report/truncate.ts";
import { InputError } from "../text/input-error.ts";
import { count } from "../text/wording.ts";
import { markOutcomes, type Named, orphansOf, updated } from "./baseline/baseline.ts";
import { readBaseline, writeBaseline } from "./baseline/file.ts";
import type { RunOptions } from "./options.ts";
import { performPlan } from "./perform.ts";

/** Takes a plan to its report: select, perform, hold against the baseline, conclude. */
export async function runPlan(
  given: Plan,
  options: RunOptions & Named,
  redact: Redact,
): Promise<Report> {
  const plan = { ...given, checks: withPublicIds(given.checks, redact) };
  const { baseline: file, updateBaseline = false, strict = false, onProgress } = options;
  if (updateBaseline && !file)
    throw new InputError("--update-baseline needs a file. Add --baseline FILE.");
  const checks = select(plan.checks, options);
  let baseline = file ? await readBaseline(file, plan.mode, updateBaseline) : undefined;

  const { outcomes, interrupted } = await performPlan({ ...plan, checks }, { redact, onProgress });

  const { lead, notes: findings = [] } = (await plan.summarise?.(outcomes)) ?? {};
  const notes = [...findings, ...(plan.notes ?? [])].map((note) => redact(note));
  const whole = !interrupted && outcomes.some(({ status }) => status !== "skipped");
  if (file && baseline && updateBaseline && whole) {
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
    ...(lead && { lead: redact(lead) }),
    summary: summarise(marked),
    ...conclude(marked, {
      strict,
      interrupted,
      orphans: baseline ? orphansOf(baseline, plan, options) : [],
    }),
    notes,
    checks: marked,
  };
}

/** A route in an id is the user's own text, and ids go into baselines. The rest of an id never changes. */
function withPublicIds(checks: readonly Check[], redact: Redact): Check[] {
  const counts = new Map<string, number>();
  return checks.map((check) => {
    const promise = ruleIdOf(check.id);
    if (promise === check.id) return check;
    const id = promise + redact(check.id.slice(promise.length));
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    return { ...check, id: count > 1 ? `${id}~${count}` : id };
  });
}
