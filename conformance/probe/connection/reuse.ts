import { CheckFailed } from "../../model/check.ts";
import { netcatCommand } from "../../send/wire/netcat.ts";
import { pipeline } from "../ask/many.ts";
import { UNKNOWN_PATH } from "../ask/options.ts";
import { type Answer, type Prober, unlessLimited } from "../ask/prober.ts";
import { sameBody, type Visits } from "../ask/visits.ts";
import { type Judges, Undecided } from "../rules/check.ts";

export function reuseChecks(prober: Prober, visits: Visits, path: string): Judges {
  return {
    "keep-alive/second-request-answered": () => judgeKeepAlive(prober, visits, path),
    "pipelining/answers-in-order": () => judgePipelining(prober, visits, path),
  };
}

async function judgeKeepAlive(prober: Prober, visits: Visits, path: string): Promise<undefined> {
  const made = await visits.toAny([path, UNKNOWN_PATH]);
  for (const { answer, sequel } of made) {
    if (sequel !== "dropped" && sequel !== "stalled") continue;
    const request = prober.spell(answer.question);
    throw new CheckFailed({
      message:
        sequel === "dropped"
          ? "The server closed the connection after one response, and had not said that it would."
          : `The server kept the connection open, but did not answer a second request on it within ${prober.target.timeoutMs} ms (--timeout).`,
      ...prober.describe(answer.question),
      curl: netcatCommand(prober.target, request, request),
    });
  }
  if (made.some(({ sequel }) => typeof sequel !== "string")) return undefined;
  throw new Undecided("The server says that it closes each connection, which HTTP allows.");
}

/** RFC 9112 section 9.3.2. */
async function judgePipelining(
  prober: Prober,
  visits: Visits,
  path: string,
): Promise<string | undefined> {
  const known = await visits.to(path);
  const unknown = await visits.to(UNKNOWN_PATH);
  if (typeof known.sequel === "string" || unknown.sequel === "stalled") {
    throw new Undecided("The server answers one request on each connection.");
  }
  const alone = [known, unknown, unknown].map(({ answer }) => unlessLimited(answer));
  const questions = alone.map(({ question }) => question);
  const fail = (message: string): CheckFailed =>
    new CheckFailed({
      message,
      request: questions.map((question) => prober.describe(question).request).join(", "),
      curl: netcatCommand(prober.target, questions.map((each) => prober.spell(each)).join("")),
    });

  const { answers, error } = await prober.talk({ path }, (line) => pipeline(line, questions));
  // A server may close at any time, and a client that pipelines must then ask again.
  if (error && error.kind !== "closed") {
    throw fail(`Of 3 requests in one write, ${answers.length} got an answer. ${error.message}`);
  }
  if (answers.length < 2) throw new Undecided("The server closed the connection, as it may.");

  const [first, second] = alone as [Answer, Answer];
  const byStatus = first.status !== second.status;
  if (!byStatus && (sameBody(first, second) || !sameBody(first, known.sequel))) {
    return "Requests sent together are all answered, but too alike to show their order.";
  }
  const isFirst = (answer: Answer): boolean =>
    byStatus ? answer.status === first.status : sameBody(answer, first);
  const place = answers.map(unlessLimited).findIndex(isFirst);
  prober.pipelines = place === 0 && answers.length === questions.length;
  if (place === 0) return undefined;
  if (place < 0) throw new Undecided(`The answer to ${path} changes, so its place is unknown.`);
  throw fail(`The answer to the first request came ${place === 1 ? "second" : "third"}.`);
}
