import { describeStatus } from "../../client/responses.ts";
import { phrase } from "../../client/verdicts.ts";
import { knownPublicPaths } from "../../context/pages.ts";
import { guardedGet, type Rule } from "../../context/rule.ts";
import { protectedAmong, tryPaths } from "../../evidence/bypass.ts";
import { publicLookingQueries } from "../../evidence/spellings.ts";

export default {
  id: "guard/no-query-opens-it",
  level: "MUST",
  sentence: "No query makes the route pass for a public one.",
  fix: "The guard looks for its public paths anywhere in the URL. Compare the whole path, without the query.",
  page: "/conformance/probe/#close-a-way-round-the-guard",
  scope: "route",
  phase: "refusals",
  when: guardedGet,
  async check(context) {
    const { client, route, evidence } = context;
    const known = await knownPublicPaths(context);
    const paths = publicLookingQueries(route.path, known);
    await tryPaths(evidence, paths, async (responses) => {
      // The first query holds every public path at once, so a later one makes a plainer example.
      const [response] = await protectedAmong(evidence, responses.toReversed());
      if (!response) return;
      const words = phrase`Without credentials ${evidence.name} answers ${describeStatus(response)} once its query looks like a public path.`;
      throw client.failure(response.request, words);
    });
    return `None of ${paths.length} queries that look like a public path opens ${route.path}.`;
  },
} satisfies Rule;
