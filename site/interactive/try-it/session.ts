import { compareResponse } from "../../../conformance/compare/response.ts";
import type { Difference } from "../../../conformance/model/check.ts";
import type { Exchange, HttpRequest } from "../../../conformance/model/exchange.ts";
import { fillExchange, freshVariables } from "../../../conformance/model/variables.ts";
import type { Application } from "../../../reference-impl/index.ts";
import { type Answer, sendToApp } from "../trace/send.ts";
import { requestText } from "./script.ts";
import { readTypedRequest } from "./typed-request.ts";
import { differenceOnVox, type VoxDifference, type VoxRecord } from "./vox-answer.ts";

export type Comparison =
  | { kind: "matches" }
  | { kind: "differs"; differences: Difference[] }
  /** The page promises nothing about another request. */
  | { kind: "edited" }
  /** The page's response depends on how the kit sends the requests, such as many at once. */
  | { kind: "uncompared" }
  /** It differs, perhaps because the app has also had requests that are not on the page. */
  | { kind: "out of turn" };

export interface Result {
  request: HttpRequest;
  answer: Answer;
  comparison: Comparison;
  /** Only for the page's own request, since no other was measured. */
  onVox?: VoxDifference;
  /** The request was edited, in a check that Vox is known to fail. */
  nearBug?: boolean;
}

/** The requests that one reader sends to an example, with their `{{run}}` and captured values. */
export class Session {
  readonly #app: Application;
  readonly #exchanges: readonly Exchange[];
  readonly #compared: boolean;
  readonly #vox: VoxRecord;
  readonly #variables = freshVariables();
  readonly #sent = new Set<number>();
  /** The page's next exchange. Unset once the reader edits a request or sends one out of order. */
  #due: number | undefined = 0;

  constructor(
    app: Application,
    exchanges: readonly Exchange[],
    compared = true,
    vox: VoxRecord = {},
  ) {
    this.#app = app;
    this.#exchanges = exchanges;
    this.#compared = compared;
    this.#vox = vox;
  }

  /** The exchanges before `index` that are not yet sent, and then `index` itself. */
  leadingTo(index: number): number[] {
    return [...this.#exchanges.keys()].filter(
      (at) => at === index || (at < index && !this.#sent.has(at)),
    );
  }

  /** Sends `text` in place of an exchange's request. Throws `LineError` if it cannot be sent. */
  async send(index: number, text: string): Promise<Result> {
    const exchange = this.#exchanges[index] as Exchange;
    const request = readTypedRequest(text, this.#variables);
    const promised = fillExchange(exchange, this.#variables);
    const edited = text.trim() !== requestText(exchange.request).trim();
    const inTurn = this.#due === index;
    this.#due = inTurn && !edited ? index + 1 : undefined;
    this.#sent.add(index);

    const answer = await sendToApp(this.#app, request);
    // Also after an edit, so that later requests get what this response holds for them.
    const differences: Difference[] =
      answer.response && !answer.cutShort
        ? compareResponse(promised.response, answer.response, { captures: this.#variables })
        : [
            {
              where: "response",
              expected: "a complete response",
              actual: "none",
              described: "both",
            },
          ];

    if (edited)
      return { request, answer, comparison: { kind: "edited" }, nearBug: this.#vox.fails };
    const run = this.#variables.get("run") ?? "";
    const onVox = differenceOnVox(this.#vox, index, answer.response, run);
    return { request, answer, comparison: this.#compare(differences, inTurn), onVox };
  }

  #compare(differences: Difference[], inTurn: boolean): Comparison {
    if (!this.#compared) return { kind: "uncompared" };
    if (differences.length === 0) return { kind: "matches" };
    return inTurn ? { kind: "differs", differences } : { kind: "out of turn" };
  }
}
