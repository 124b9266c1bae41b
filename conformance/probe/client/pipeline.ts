import { StrayBytes } from "../../send/wire/connection.ts";
import { type ProbeClient, type ProbeRequest, type ProbeResponse, pipeline } from "./client.ts";

/**
 * Adds the answer to each request to `responses`, on as few connections as it can. A 429 ends it.
 * If `pipelined`, they go in one write to a server that is known to accept that.
 */
export async function sendEach(
  client: ProbeClient,
  requests: ProbeRequest[],
  responses: ProbeResponse[],
  pipelined: boolean,
): Promise<void> {
  const pending = (): ProbeRequest | undefined =>
    responses.at(-1)?.status === 429 ? undefined : requests[responses.length];
  if (pipelined && client.pipelines && requests[0]) {
    responses.push(
      ...(await client.withConnection(requests[0], (connection) => pipeline(connection, requests)))
        .responses,
    );
    // What was left has to be sent again, which would cost too many requests on every route.
    if (responses.length < requests.length) client.pipelines = false;
    // Sent one at a time, a request can wait for a rate limit to pass.
    const limited = responses.findIndex(({ status }) => status === 429);
    if (limited >= 0) [responses.length, client.pipelines] = [limited, false];
  }
  for (let first = pending(); first; first = pending()) {
    const opening = first;
    await client.withConnection(opening, async (connection) => {
      responses.push(await connection.send(opening));
      for (let next = pending(); next && !client.stalls; next = pending()) {
        if (responses.at(-1)?.last) return;
        // Stray bytes belong to the response before, so this request is sent again on a new
        // connection.
        const followUp = await connection.follow(next).catch((error: unknown) => {
          if (error instanceof StrayBytes) return "dropped";
          throw error;
        });
        if (typeof followUp === "string") return;
        responses.push(followUp);
      }
    });
  }
}
