import { CheckFailed } from "../../check.ts";
import { PAGES } from "../pages.ts";
import { type ProbeCheck, Undecided } from "../probe-check.ts";
import { holdsBody } from "./body-leak.ts";
import type { Evidence } from "./evidence.ts";
import { type Suspect, suspectMarks } from "./header-leaks.ts";
import { leadsWhere } from "./redirects.ts";

const MOST_NAMED = 6;

export function leakCheck(evidence: Evidence): ProbeCheck {
  return {
    id: "guard/refusal-leaks-nothing",
    level: "MUST",
    sentence: "A refusal carries no header, cookie or body that only the handler sets.",
    page: PAGES.trap,
    hint: "The guard must run first, and return when it refuses. In Vox 0.6 a route runs before every Use middleware, so wrap the handler, as in chain(guard, handler), or make it the last middleware.",
    judge: () => judgeLeaks(evidence),
  };
}

async function judgeLeaks(evidence: Evidence): Promise<string> {
  const { prober, guard, credentials } = evidence;
  const { right, missing, wrong } = await evidence.contrast();
  const around = await evidence.surroundings();
  const options = await evidence.compare(evidence.question("missing", guard, "OPTIONS"));
  const refusals = [missing[0], wrong].filter(
    (answer) => answer.status >= 300 && answer.status !== 429 && !leadsWhere(right, answer),
  );

  const doubts: Suspect[] = [];
  for (const refusal of refusals) {
    const suspects = suspectMarks(refusal, right, around, options);
    const body = holdsBody(refusal, right, [...around.elsewhere, ...around.signedIn]);
    if (body !== "no") suspects.push({ label: "the protected body", certain: body === "yes" });
    const leaks = suspects.filter(({ certain }) => certain);
    if (leaks.length > 0) {
      const headers = refusal === wrong ? credentials.wrongShown : credentials.missing;
      // Values stay out of the report: they are what the guard is there to protect.
      throw new CheckFailed({
        message: `The ${refusal.status} from ${guard} carries ${list(leaks)}, so the handler ran for a request that was refused.`,
        ...prober.describe({ path: guard, headers }),
      });
    }
    doubts.push(...suspects);
  }
  if (doubts.length > 0) {
    throw new Undecided(
      `The refusal may carry ${list(doubts)} from the handler, or the likeness may come from middleware. Give --path another working route to compare with.`,
    );
  }
  return "A handler that runs and leaves no trace in the response cannot be seen from outside.";
}

function list(suspects: Suspect[]): string {
  const labels = [...new Set(suspects.map(({ label }) => label.slice(0, 80)))];
  const more = labels.length > MOST_NAMED ? [`${labels.length - MOST_NAMED} more`] : [];
  return new Intl.ListFormat("en-GB").format([...labels.slice(0, MOST_NAMED), ...more]);
}
