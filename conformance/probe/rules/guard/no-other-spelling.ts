import { urlOf } from "../../../send/target.ts";
import { listOf } from "../../../text/wording.ts";
import { describeStatus, onlyNormalises } from "../../client/responses.ts";
import { CheckSkipped, phrase } from "../../client/verdicts.ts";
import { guardedGet, type Rule } from "../../context/rule.ts";
import { protectedAmong, tryPaths } from "../../evidence/bypass.ts";
import { spellingsOf } from "../../evidence/spellings.ts";

export default {
  id: "guard/no-other-spelling",
  level: "MUST",
  sentence: "No other spelling of the path gets the protected answer.",
  fix: "The guard and the router read the path differently. Attach the guard to the route itself, or guard every path and list the public ones.",
  page: "/conformance/probe/#close-a-way-round-the-guard",
  scope: "route",
  phase: "refusals",
  when: guardedGet,
  async check({ client, route, evidence }) {
    const { right, missing } = await evidence.samples();
    const { path } = route;
    if (onlyNormalises(right[0], client.target.prefix)) {
      throw new CheckSkipped(
        phrase`${evidence.name} only answers ${describeStatus(right[0])}. Give that to --guard.`,
      );
    }
    const { recognise } = await evidence.controlResponses();
    const spellings = spellingsOf(path, urlOf(client.target));
    await tryPaths(evidence, spellings, async (responses) => {
      const open = await protectedAmong(evidence, responses);
      if (open[0]) {
        const message = `Without credentials, the answer of ${path} is given to ${listOf(open.map(({ request }) => request.path))}.`;
        const cause = "Another spelling of the path gets the protected answer without credentials.";
        throw client.failure(open[0].request, message, { cause });
      }
      // A refusal with the status 200 may share much of its page with the protected answer.
      const sharesPage = recognise(missing[0]) === "partly";
      const alike = responses.find(
        (response) =>
          recognise(response) === "unknown" || (recognise(response) === "partly" && !sharesPage),
      );
      if (!alike) return;
      throw new CheckSkipped(
        `The answer to ${alike.request.path} is like the protected one, but a public page could be too. Give --guard a path with content of its own.`,
      );
    });
    await evidence.confirmAccess();
    return `None of ${spellings.length} other spellings of ${path} gets the protected answer.`;
  },
} satisfies Rule;
