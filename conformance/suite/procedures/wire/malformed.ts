import { inOneWrite } from "../../../plan/conversation.ts";
import { NoAnswer } from "../../../send/no-answer.ts";
import { serialise } from "../../../send/wire/serialise.ts";
import { onTheWire } from "./on-the-wire.ts";

export const malformed = onTheWire(
  "The first request is sent as it stands, with CRLF line ends in its body. The server must close that connection, and may do so without answering.",
  async (talk, [bad, ...rest], { target }) => {
    if (!bad) return;
    const body = `${bad.request.body}\n\n`.replaceAll("\n", "\r\n");
    const bytes = serialise(target, { ...bad.request, body });
    try {
      await talk.verify(bad, inOneWrite(bytes));
      await talk.expectClose(
        rest[0] ?? bad,
        "The server went on answering after a request with no clear end.",
      );
    } catch (error) {
      if (!(error instanceof NoAnswer && error.kind === "closed")) throw error;
    }
    talk.hangUp();
    for (const exchange of rest) await talk.verify(exchange);
  },
);
