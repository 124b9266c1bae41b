import { nameOf, type ProbeClient, type ProbeResponse } from "../client/client.ts";
import { isRefusal, isSuccess, unlessLimited } from "../client/responses.ts";
import type { Route } from "./route.ts";

/** The first answer of each route that the run has asked for. */
export function firstResponses(
  client: ProbeClient,
  routes: readonly Route[],
): Map<Route, ProbeResponse> {
  const plain = client.seen.filter(({ request }) => !request.unauthenticated && !request.synthetic);
  // A 429 may have been waited out, and a WebSocket route answers a plain GET before its handshake.
  const rank = ({ status }: ProbeResponse): number => (status === 101 ? 0 : status === 429 ? 2 : 1);
  const byName = new Map(
    plain
      .sort((one, other) => rank(one) - rank(other))
      .reverse()
      .map((response) => [nameOf(response.request), response]),
  );
  return new Map(
    routes.flatMap((route) => {
      const response = byName.get(nameOf(route));
      return response ? [[route, response]] : [];
    }),
  );
}

/** Asks a guarded route that has worked once more, and gives the answer if it is now a refusal. */
export async function lostLogin(
  client: ProbeClient,
  routes: readonly Route[],
): Promise<ProbeResponse | undefined> {
  const asked = [...firstResponses(client, routes)];
  const worked = asked.find(
    ([route, response]) => route.guarded && !route.endsLogin && isSuccess(response),
  );
  const again = worked && unlessLimited(await client.send(worked[1].request));
  return again && isRefusal(again) ? again : undefined;
}
