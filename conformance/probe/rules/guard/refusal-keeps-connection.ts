import { unlessLimited } from "../../client/responses.ts";
import { CheckSkipped, phrase } from "../../client/verdicts.ts";
import { guardedGet, type Rule } from "../../context/rule.ts";

export default {
  id: "guard/refusal-keeps-connection",
  level: "SHOULD",
  sentence: "The connection outlives a refusal, as it does a success.",
  fix: "Return from the guard once it has refused, and look in the server's log for a second write to the response. To close on purpose, send Connection: close.",
  page: "/middleware/#end-a-request-early",
  remedy: "stop",
  scope: "route",
  phase: "refusals",
  when: guardedGet,
  // A handler that writes to a finished response throws, and Express, for one, then drops the
  // socket.
  async check({ client, evidence }) {
    await evidence.samples();
    if (typeof (await evidence.rightVisit()).followUp === "string") {
      throw new CheckSkipped("The server does not keep a connection after a success either.");
    }
    if ((await evidence.missingVisit()).followUp !== "dropped") return;
    // A server may close any one connection, so it has to happen twice.
    const { response, followUp } = await evidence.visitAnonymously();
    if (followUp !== "dropped") return;
    const words = phrase`The connection is dropped without notice after each ${unlessLimited(response).status} from ${evidence.name}, and not after a success. The handler may be running after the refusal.`;
    throw client.failure(response.request, words);
  },
} satisfies Rule;
