import { bodyText, headerValue } from "../../../model/exchange.ts";
import { type ProbeResponse, UNKNOWN_PATH } from "../../client/client.ts";
import { unlessLimited } from "../../client/responses.ts";
import { isEventStream } from "../../client/streams.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { responsesOf, sameBody } from "../../client/visits.ts";
import type { Rule } from "../../context/rule.ts";

const NOT_ROUTED = new Set([404, 405, 501]);

export default {
  id: "head/matches-get",
  level: "SHOULD",
  sentence: "HEAD has the status and length that GET has.",
  fix: "Send HEAD to the GET handler and drop only the body. Leave Content-Length out if it is not known.",
  page: "/wire/#where-a-response-ends",
  scope: "app",
  phase: "signed-in",
  // RFC 9110 sections 9.3.2 and 8.6.
  async check({ client, visits, path }) {
    const gets = responsesOf(await visits.to(path)).map(unlessLimited);
    const get = gets[0] as ProbeResponse;
    if (isEventStream(get)) throw new CheckSkipped(`${path} is an event stream.`);
    const head = unlessLimited((await visits.to(path, "HEAD")).response);
    const [expected = "", actual = ""] = [get, head].map(({ headers }) =>
      headerValue(headers, "Content-Length"),
    );
    const sameStatus = head.status === get.status;
    if (sameStatus && (!expected || !actual || expected === actual)) return;
    if (!sameStatus && NOT_ROUTED.has(head.status)) {
      throw new CheckSkipped(`The app has no HEAD route here: it answered ${head.status}.`);
    }

    gets.push(unlessLimited(await client.send({ path })));
    if (gets.some(({ status }) => status !== get.status)) {
      throw new CheckSkipped("The status of GET changes from one request to the next.");
    }
    // Error pages and redirects often name the method, or write their text for GET alone.
    const comparable = get.status < 300 && !/\bGET\b/.test(bodyText(get));
    if (sameStatus && !(comparable && gets.every((other) => sameBody(get, other)))) {
      return "HEAD has the status of GET. The length depends on the request, so it was not compared.";
    }
    const fallback = (await visits.to(UNKNOWN_PATH, "HEAD")).response;
    if (fallback.status === head.status && head.status < 500) {
      throw new CheckSkipped("The app may have no HEAD route here: any path gets this status.");
    }
    const difference = sameStatus
      ? { where: "header Content-Length", expected, actual }
      : { where: "status", expected: String(get.status), actual: String(head.status) };
    const message = `HEAD and GET disagree about the ${sameStatus ? "length" : "status"} of ${path}.`;
    throw client.failure(head.request, message, { differences: [difference] });
  },
} satisfies Rule;
