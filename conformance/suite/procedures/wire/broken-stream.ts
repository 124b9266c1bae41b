import { CheckFailed } from "../../../check.ts";
import { NoAnswer } from "../../../send/no-answer.ts";
import { onTheWire } from "./on-the-wire.ts";

export const brokenStream = onTheWire(
  "The first response must break off, with the connection closed before the body is complete. A server that had sent nothing yet may answer 5xx instead.",
  async (talk, [broken, ...rest]) => {
    if (!broken) return;
    try {
      const { status, body } = await talk.ask(broken);
      if (status < 500) {
        throw new CheckFailed({
          message: `The stream failed, but the client got what looks like a whole response: status ${status} with ${body.length} bytes.`,
        });
      }
    } catch (error) {
      if (!(error instanceof NoAnswer && error.mishap === "closed")) throw error;
    }
    talk.hangUp();
    for (const exchange of rest) await talk.verify(exchange);
  },
);
