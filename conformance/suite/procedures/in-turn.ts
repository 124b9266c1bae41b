import type { ReceivedResponse } from "../../exchange/exchange.ts";
import { fillExchange } from "../../exchange/variables.ts";
import { verifyExchange } from "../../run/verify.ts";
import type { Client } from "../../send/client.ts";
import type { Script } from "./procedure.ts";

/** The default: one exchange after the other, each able to use what the earlier ones captured. */
export async function sendInTurn(
  client: Client,
  { exchanges, variables }: Script,
): Promise<ReceivedResponse[]> {
  const responses: ReceivedResponse[] = [];
  for (const exchange of exchanges) {
    responses.push(
      await verifyExchange(client, fillExchange(exchange, variables), { captures: variables }),
    );
  }
  return responses;
}
