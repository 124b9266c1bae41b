import { CheckFailed } from "../../../model/check.ts";
import { verifyResponse } from "../../../plan/verify.ts";
import { NoAnswer } from "../../../send/no-answer.ts";
import { onTheWire } from "./on-the-wire.ts";

export const brokenStream = onTheWire(
  "The first response must break off, with the connection closed before the body is complete. A server that had sent nothing yet may answer 5xx instead.",
  async (talk, [broken, ...rest], client) => {
    if (!broken) return;
    try {
      const response = await talk.ask(broken);
      const { status, body } = response;
      if (status < 500) {
        verifyResponse(client, broken, response);
        throw new CheckFailed({
          message: `The stream failed, but the client got what looks like a whole response: status ${status} with ${body.length} bytes.`,
        });
      }
    } catch (error) {
      if (!(error instanceof NoAnswer && error.kind === "closed")) throw error;
    }
    talk.hangUp();
    for (const exchange of rest) await talk.verify(exchange);
  },
);
