import { listOf } from "../../../text/wording.ts";
import { CheckSkipped, optional, phrase } from "../../client/verdicts.ts";
import { guardedGet, type Rule } from "../../context/rule.ts";
import { holdsBody } from "../../evidence/body-leak.ts";
import { suspectHeaders } from "../../evidence/header-leaks.ts";

export default {
  id: "guard/refusal-leaks-nothing",
  level: "MUST",
  sentence: "A refusal carries no header, cookie or body that only the handler sets.",
  fix: "Run the guard first, and return when it refuses. If your framework runs a route before its middleware, wrap the handler, as in chain(guard, handler).",
  page: "/middleware/#guard-or-time-a-route-safely",
  remedy: "stop",
  scope: "route",
  phase: "wrong-credentials",
  when: guardedGet,
  async check({ client, route, evidence }) {
    const { right, missing } = await evidence.samples();
    const controls = await evidence.controlResponses();
    const options = await evidence.compare(evidence.request("missing", route.path, "OPTIONS"));
    const wrong = await optional(evidence.wrong());
    const refusals =
      wrong && (await evidence.access(wrong)) !== "open" ? [...missing, wrong] : missing;

    const searching = refusals.map(async (refusal) => {
      const suspects = suspectHeaders(refusal, right, controls, options);
      const weight = await holdsBody(refusal, right, [...controls.elsewhere, ...controls.signedIn]);
      if (weight) suspects.push({ label: "the protected body", weight });
      return { refusal, suspects };
    });
    const found = await Promise.all(searching);
    for (const weight of ["certain", "possible", "faint"]) {
      for (const { refusal, suspects } of found) {
        // Values stay out of the report: they are what the guard is there to protect.
        const labels = suspects.filter((each) => each.weight === weight).map(({ label }) => label);
        if (labels.length === 0) continue;
        const list = listOf([...new Set(labels)]);
        if (weight === "faint") {
          throw new CheckSkipped(
            `The refusal may carry ${list} from the handler, but the guard or other middleware could be the source too. A working route behind the same middleware, given as --path, may tell.`,
          );
        }
        const facts = phrase`The ${refusal.status} from ${evidence.name}`;
        if (weight === "certain") {
          const words = phrase`${facts} carries ${list}, so the handler ran for a request that was refused.`;
          throw client.failure(refusal.request, words);
        }
        const words = phrase`${facts} shares ${list} with the protected answer alone, so the handler may have run. If middleware ahead of the guard is the source, nothing is wrong.`;
        throw client.warning(refusal.request, words);
      }
    }
    return "A refusal shows no trace of the handler. One that runs and leaves none cannot be seen from outside.";
  },
} satisfies Rule;
