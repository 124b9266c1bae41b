import type { Exchange } from "../../../exchange/exchange.ts";
import { fillExchange } from "../../../exchange/variables.ts";
import type { Client } from "../../../send/client.ts";
import { Conversation } from "../../../wire/conversation.ts";
import type { Procedure } from "../procedure.ts";

/** A procedure that holds one conversation on a raw socket. */
export function onTheWire(
  description: string,
  work: (talk: Conversation, exchanges: Exchange[], client: Client) => Promise<void>,
): Procedure {
  return {
    describe: () => description,
    perform(client, { exchanges, variables }) {
      const filled = exchanges.map((exchange) => fillExchange(exchange, variables));
      return Conversation.hold(client, (talk) => work(talk, filled, client));
    },
  };
}
