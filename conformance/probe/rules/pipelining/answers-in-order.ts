import type { CheckFailed } from "../../../model/check.ts";
import { netcatCommand } from "../../../send/wire/netcat.ts";
import { type ProbeResponse, pipeline, UNKNOWN_PATH } from "../../client/client.ts";
import { unlessLimited } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { sameBody } from "../../client/visits.ts";
import type { Rule } from "../../context/rule.ts";

export default {
  id: "pipelining/answers-in-order",
  level: "MUST",
  sentence: "Requests that are sent together are all answered, in order.",
  fix: "Keep the bytes that follow a request for the next one, and write each response only after the one before it.",
  page: "/wire/#many-requests-on-one-connection",
  scope: "app",
  phase: "signed-in",
  // RFC 9112 section 9.3.2.
  async check({ client, visits, path }) {
    const known = await visits.to(path);
    const unknown = await visits.to(UNKNOWN_PATH);
    if (typeof known.followUp === "string" || unknown.followUp === "stalled") {
      throw new CheckSkipped("The server answers one request on each connection.");
    }
    const alone = [known, unknown, unknown].map(({ response }) => unlessLimited(response));
    const requests = alone.map(({ request }) => request);
    const fail = (message: string): CheckFailed =>
      client.failure({ path }, message, {
        request: requests.map((each) => client.describe(each).request).join(", "),
        curl: netcatCommand(client.target, requests.map((each) => client.serialise(each)).join("")),
      });

    const { responses, error } = await client.withConnection({ path }, (connection) =>
      pipeline(connection, requests),
    );
    // A server may close at any time, and a client that pipelines must then ask again.
    if (error && error.kind !== "closed") {
      throw fail(`Of 3 requests in one write, ${responses.length} got an answer. ${error.message}`);
    }
    if (responses.length < 2)
      throw new CheckSkipped("The server closed the connection, as it may.");

    const [first, second] = alone as [ProbeResponse, ProbeResponse];
    const byStatus = first.status !== second.status;
    if (!byStatus && (sameBody(first, second) || !sameBody(first, known.followUp))) {
      return "Requests sent together are all answered, but too alike to show their order.";
    }
    const place = responses
      .map(unlessLimited)
      .findIndex((each) => (byStatus ? each.status === first.status : sameBody(each, first)));
    client.pipelines = place === 0 && responses.length === requests.length;
    if (place === 0) return;
    if (place < 0)
      throw new CheckSkipped(`The answer to ${path} changes, so its place is unknown.`);
    throw fail(`The answer to the first request came ${place === 1 ? "second" : "third"}.`);
  },
} satisfies Rule;
