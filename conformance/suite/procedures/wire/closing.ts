import { onTheWire } from "./on-the-wire.ts";

export const closing = onTheWire(
  "After the response, the server must close the connection and answer nothing more on it.",
  async (talk, exchanges) => {
    for (const exchange of exchanges) {
      await talk.verify(exchange);
      await talk.expectClose(
        exchange,
        "The server answered another request after Connection: close.",
      );
    }
  },
);
