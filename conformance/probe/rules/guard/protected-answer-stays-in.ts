import { nameOf } from "../../client/client.ts";
import { isSuccess } from "../../client/responses.ts";
import { CheckSkipped, optional, phrase } from "../../client/verdicts.ts";
import { type Rule, requireSendable } from "../../context/rule.ts";
import { attempts, whyOpen } from "../../evidence/attempts.ts";
import { holdsBody } from "../../evidence/body-leak.ts";
import { isWrite } from "../../routes/route.ts";

export default {
  id: "guard/protected-answer-stays-in",
  level: "MUST",
  sentence: "No request without the right credentials gets the protected answer.",
  fix: "Run the guard before the handler, and return when it refuses.",
  page: "/middleware/#end-a-request-early",
  remedy: "stop",
  scope: "route",
  phase: "refusals",
  when: { needs: "A guarded route", holds: ({ route }) => route.guarded && !isWrite(route) },
  async check({ client, cors, route, evidence }) {
    requireSendable(route);
    // A guard may trust the Origin header, which anyone can send.
    if (cors) await optional(cors.send(evidence.request("missing")));
    const controls = await optional(evidence.controlResponses());
    const missing = await evidence.missing();
    const wrong = await optional(evidence.wrong());
    const plain = wrong ? [...missing, wrong] : missing;
    const others = client.seen.filter(
      ({ request, status }) =>
        request.unauthenticated && nameOf(request) === nameOf(route) && status !== 429,
    );
    const made = await attempts(evidence, [...new Set([...plain, ...others])]);

    const [worst] = made;
    if (worst.access === "open") {
      throw client.failure(worst.response.request, phrase`${worst.facts}, so the route is open.`, {
        hint: "Put the guard in front of this route's handler. It must verify the credentials, and not only see that there are some.",
        ...(plain.includes(worst.response) && { cause: await whyOpen(evidence) }),
      });
    }
    if (controls) {
      const { right } = await evidence.samples();
      for (const { response, facts } of made) {
        const held = holdsBody(response, right, [...controls.elsewhere, ...controls.signedIn]);
        if (held === "certain") {
          throw client.failure(
            response.request,
            phrase`${facts}, and the handler's output is in the body.`,
          );
        }
        if (held && isSuccess(response)) {
          throw new CheckSkipped(
            phrase`${facts}, with a refusal and much of the protected answer.`,
          );
        }
      }
    }
    if (made.every(({ access }) => access === "unclear")) {
      throw new CheckSkipped(phrase`${worst.facts}, which may not be the guard's doing.`);
    }
    return `${route.path} keeps its answer from missing ${wrong ? "and wrong " : ""}credentials.`;
  },
} satisfies Rule;
