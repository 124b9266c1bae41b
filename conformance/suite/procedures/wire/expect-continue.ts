import type { Delivery } from "../../../plan/conversation.ts";
import { printCommand } from "../../../send/curl.ts";
import { NoAnswer } from "../../../send/no-answer.ts";
import { serialiseHead } from "../../../send/wire/serialise.ts";
import { onTheWire } from "./on-the-wire.ts";

export const expectContinue = onTheWire(
  "The body is held back until the server answers 100 Continue, and is never sent if a final response comes first.",
  async (talk, exchanges, { target }) => {
    for (const exchange of exchanges) {
      const head = serialiseHead(target, exchange.request);
      const { body } = exchange.request;
      let invited = false;
      const delivery: Delivery = {
        send: (connection) => connection.write(head),
        onInterim({ status }, connection) {
          if (status !== 100 || invited) return;
          invited = true;
          connection.write(body);
        },
        script: () => (invited ? [head, body] : [head]).map(printCommand).join("; sleep 0.2; "),
      };
      await talk.verify(exchange, delivery).catch((error: unknown) => {
        if (error instanceof NoAnswer && error.kind === "timeout" && !invited) {
          error.failure.hint =
            "It seems to wait for the body, while the client waits for 100 Continue.";
        }
        throw error;
      });
      // A server that was sent no body could take the next request for one.
      talk.hangUp();
    }
  },
);
