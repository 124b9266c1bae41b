import { urlOf } from "../../../send/target.ts";
import { onTheWire } from "./on-the-wire.ts";

export const absoluteForm = onTheWire(
  "The request line holds the server's whole URL in place of the path.",
  async (talk, exchanges, { target }) => {
    for (const { request, ...exchange } of exchanges) {
      const whole = { ...request, target: urlOf(target) + request.target };
      await talk.verify({ ...exchange, request: whole });
    }
  },
);
