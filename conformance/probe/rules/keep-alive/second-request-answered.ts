import { netcatCommand } from "../../../send/wire/netcat.ts";
import { UNKNOWN_PATH } from "../../client/client.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import type { Rule } from "../../context/rule.ts";

export default {
  id: "keep-alive/second-request-answered",
  level: "SHOULD",
  sentence: "A connection that the server leaves open serves a second request.",
  fix: "Keep reading requests from the connection, or send Connection: close before closing it.",
  page: "/wire/#many-requests-on-one-connection",
  scope: "app",
  phase: "signed-in",
  async check({ client, visits, path }) {
    const made = await visits.toAny([path, UNKNOWN_PATH]);
    for (const { response, followUp } of made) {
      if (followUp !== "dropped" && followUp !== "stalled") continue;
      const bytes = client.serialise(response.request);
      const message =
        followUp === "dropped"
          ? "The server closed the connection after one response, and had not said that it would."
          : `The server kept the connection open, but did not answer a second request on it within ${client.target.timeoutMs} ms (--timeout).`;
      const curl = netcatCommand(client.target, bytes, bytes);
      throw client.failure(response.request, message, { curl });
    }
    if (made.some(({ followUp }) => typeof followUp !== "string")) return;
    throw new CheckSkipped("The server says that it closes each connection, which HTTP allows.");
  },
} satisfies Rule;
