import type { Outcome } from "../model/check.ts";
import type { Check, Findings, Plan } from "../plan/plan.ts";
import type { Redact } from "./hide.ts";

/** What a plan has to say about its outcomes, with secrets hidden. `checks` are those that ran. */
export async function findingsOf(
  plan: Pick<Plan, "summarise">,
  checks: readonly Check[],
  outcomes: readonly Outcome[],
  redact: Redact,
): Promise<Findings & { outcomes: Outcome[] }> {
  // A plan finds a route's outcomes by subject, and a short password can hide part of one.
  const named = outcomes.map((outcome, at): Outcome => {
    const subject = checks[at]?.subject;
    return subject === undefined ? outcome : { ...outcome, subject };
  });
  const found = (await plan.summarise?.(named, redact)) ?? {};
  const { lead, notes, untested, caveat, access, updates } = found;
  const hidden = (outcome: Outcome): Outcome =>
    outcome.subject === undefined ? outcome : { ...outcome, subject: redact(outcome.subject) };
  return {
    outcomes: found.outcomes?.map(hidden) ?? [...outcomes],
    ...(updates?.length && {
      updates: updates.map(({ file, diff }) => ({ file, diff: redact(diff) })),
    }),
    ...(lead && { lead: redact(lead) }),
    ...(notes && { notes: notes.map((note) => redact(note)) }),
    ...(untested && { untested: redact(untested) }),
    ...(caveat && { caveat: redact(caveat) }),
    ...(access?.routes.length && {
      access: {
        callers: access.callers.map((caller) => redact(caller)),
        routes: access.routes.map((row) => ({ ...row, route: redact(row.route) })),
      },
    }),
  };
}
