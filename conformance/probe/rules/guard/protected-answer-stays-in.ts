import { nameOf } from "../../client/client.ts";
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
  phase: "wrong-credentials",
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
        request.unauthenticated &&
        !request.synthetic &&
        nameOf(request) === nameOf(route) &&
        status !== 429,
    );
    const made = await attempts(evidence, [...new Set([...plain, ...others])]);

    const [worst] = made;
    if (worst.access === "open") {
      throw client.failure(worst.response.request, phrase`${worst.facts}, so the route is open.`, {
        hint: "Put the guard in front of this route's handler. It must verify the credentials, and not only see that there are some.",
        ...(plain.includes(worst.response) && { cause: await whyOpen(evidence) }),
      });
    }
    const elsewhere = controls && [...controls.elsewhere, ...controls.signedIn];
    for (const { response, facts } of made) {
      const held =
        elsewhere && (await holdsBody(response, (await evidence.samples()).right, elsewhere));
      if (held !== "certain") continue;
      throw client.failure(
        response.request,
        phrase`${facts}, and the handler's output is in the body.`,
      );
    }
    const ambiguous = made.find(({ access }) => access === "ambiguous");
    if (ambiguous) {
      const advice = (await evidence.letsIn())
        ? "Make the guard answer 401 or 403. If you know that it is a refusal, leave this check out with --skip."
        : "Give credentials that open it, so that the two can be compared.";
      throw new CheckSkipped(
        phrase`${ambiguous.facts}, which may be a refusal or the handler's answer. ${advice}`,
      );
    }
    // A refusal can hold the protected answer, so one that was not searched for it is no pass.
    if (!controls && (await evidence.letsIn())) await evidence.controlResponses();
    if (made.every(({ access }) => access === "unclear")) {
      throw new CheckSkipped(phrase`${worst.facts}, which may not be the guard's doing.`);
    }
    return `${route.path} keeps its answer from missing ${wrong ? "and wrong " : ""}credentials.`;
  },
} satisfies Rule;
