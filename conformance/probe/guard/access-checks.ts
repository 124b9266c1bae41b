import { CheckFailed } from "../../check.ts";
import { PAGES } from "../pages.ts";
import { type ProbeCheck, Undecided } from "../probe-check.ts";
import { type Answer, unlessLimited } from "../prober.ts";
import { type Evidence, letsIn } from "./evidence.ts";
import { describeStatus, isRedirect, isRefusal, leadsWhere, onlyTidies } from "./redirects.ts";

export function accessChecks(evidence: Evidence): ProbeCheck[] {
  const { guard } = evidence;
  return [
    {
      id: "guard/right-credentials-pass",
      level: "MUST",
      sentence: `The right credentials get past the guard of ${guard}.`,
      page: PAGES.guard,
      hint: "Check the value of --header. If it is right, the guard refuses everyone: it must call the next handler for good credentials, and set no refusal afterwards.",
      judge: () => judgeRight(evidence),
    },
    {
      id: "guard/missing-credentials-refused",
      level: "MUST",
      sentence: `${guard} refuses a request without credentials.`,
      page: PAGES.guard,
      hint: "Put the guard in front of the handler. When the credentials are absent, answer 401, 403 or a redirect, and return.",
      judge: () => judgeRefusal(evidence, "missing"),
    },
    {
      id: "guard/wrong-credentials-refused",
      level: "MUST",
      sentence: `${guard} refuses wrong credentials.`,
      page: PAGES.guard,
      hint: "Verify the credentials, not just that there are some. When they are wrong, answer 401, 403 or a redirect, and return.",
      judge: () => judgeRefusal(evidence, "wrong"),
    },
  ];
}

async function judgeRight(evidence: Evidence): Promise<string> {
  const { prober, guard } = evidence;
  const attempts = await evidence.attempts();
  const answer = unlessLimited(attempts.right[0]);
  const got = describeStatus(answer);
  // A redirect is the handler's only if a refusal looks different.
  if (isRedirect(answer)) unlessLimited(attempts.missing[0]);
  if (letsIn(attempts)) return `It answered ${got}.`;

  const where = prober.describe(answer.question);
  if (onlyTidies(answer, prober.target.prefix)) {
    throw new CheckFailed({
      message: `${guard} answers ${got} whatever the credentials, which proves nothing about its guard.`,
      hint: "The probe follows no redirect. Give the URL and --guard as the redirect spells them.",
      ...where,
    });
  }
  if (isRedirect(answer)) {
    throw new CheckFailed({
      message: `The right credentials get ${got}, just as missing or wrong ones do.`,
      hint: "Either the guard refuses everyone, or it refuses no one and the handler redirects. Check the value of --header, or give --guard a path that answers 200.",
      ...where,
    });
  }
  if (isRefusal(answer)) {
    throw new CheckFailed({ message: `The right credentials are refused with ${got}.`, ...where });
  }
  throw new CheckFailed({
    message: `With the right credentials ${guard} answers ${got}, which proves nothing about its guard.`,
    hint: "Give --guard a path that answers GET with success when the credentials are right.",
    ...where,
  });
}

async function judgeRefusal(evidence: Evidence, guise: "missing" | "wrong"): Promise<string> {
  const { prober, guard, credentials } = evidence;
  const attempts = await evidence.attempts();
  const answer: Answer = unlessLimited(guise === "wrong" ? attempts.wrong : attempts.missing[0]);
  const got = describeStatus(answer);
  const works = letsIn(attempts);
  const asHandler = leadsWhere(attempts.right, answer);

  if (!works && (asHandler || (!isRefusal(answer) && answer.status >= 300))) {
    throw new Undecided(`It answered ${got}, and the right credentials did no better.`);
  }
  if (isRefusal(answer) && !asHandler) return `It answered ${got}.`;

  const who = guise === "wrong" ? "With wrong credentials" : "Without credentials";
  const outcome =
    asHandler || answer.status === attempts.right[0].status
      ? "as it does with the right ones"
      : answer.status >= 500
        ? "so the guard breaks where it should refuse"
        : "which does not tell a client that it was refused";
  const headers = guise === "wrong" ? credentials.wrongShown : credentials.missing;
  throw new CheckFailed({
    message: `${who} ${guard} answers ${got}, ${outcome}.`,
    differences: [
      { where: "status", expected: "401, 403 or a redirect", actual: got, described: "expected" },
    ],
    ...prober.describe({ path: guard, headers }),
  });
}
