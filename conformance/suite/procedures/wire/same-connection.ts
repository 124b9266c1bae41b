import { onTheWire } from "./on-the-wire.ts";

export const sameConnection = onTheWire(
  "Sent in turn on one connection, so that a byte too many or too few spoils the next response. The server may close the connection between responses.",
  async (talk, exchanges) => {
    for (const exchange of exchanges) await talk.verify(exchange);
  },
);
