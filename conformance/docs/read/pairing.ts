import { headerValue } from "../../model/exchange.ts";
import {
  type DocumentedExchange,
  partialResponse,
  type WrittenRequest,
  type WrittenResponse,
  writeMethodOf,
} from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { type Candidate, expectsBody } from "./assemble.ts";
import type { Passage } from "./outline.ts";
import type { RowPosition } from "./rows.ts";
import { describesFields, foreseesRefusal, promisedStatus } from "./sentences.ts";

/** Everything that decides which response a request is compared with. */
export interface PairingInput extends Passage {
  /** What may be its response, in the order of the page. */
  candidates: Candidate[];
  row: RowPosition | undefined;
  /** It names another host than the page's API has. */
  elsewhere: boolean;
}

export type Pairing = Pick<DocumentedExchange, "response" | "step" | "skipOn"> | Skip;

type PairingRule = [when: string, then: string, decide: (it: PairingInput) => Pairing | undefined];

/** The first rule that applies decides. The manual prints this table. */
export const RULES: PairingRule[] = [
  ["Requests share a block, and as many responses follow", "They pair in order", inOrder],
  ["Several requests precede as many responses", "All are skipped", ambiguousOrder],
  ["A filter changes the output", "A write is a step, and a read is skipped", filtered],
  ["A response shares the request's block", "That response", sameBlock],
  ["The fields of a write are only described", "It is skipped", described],
  ["Output follows a command", "That, unless it fails only in some case", firstOutput],
  ["One of the responses is a success", "The first success", firstSuccess],
  ["Unlabelled JSON follows a write that has no body", "It is skipped", undecided],
  ["Nothing else explains the JSON that follows", "That JSON", byPlace],
  ["A sentence or a heading promises a status", "That status", bySentence],
  ["Only failures are shown", "The first failure", onlyFailure],
  ["It is a concrete write", "It is a step, and need only succeed", step],
];

export function pair(it: PairingInput): Pairing {
  for (const [, , decide] of RULES) {
    const pairing = decide(it);
    if (pairing) return pairing;
  }
  return new Skip("The page shows no response to these requests.", noResponse(it));
}

function inOrder({ row }: PairingInput): Pairing | undefined {
  return row?.response && { response: row.response };
}

function ambiguousOrder({ row }: PairingInput): Pairing | undefined {
  if (!row?.ambiguousOrder) return undefined;
  return new Skip(
    "Several requests precede several responses. Put each response after its request.",
  );
}

function filtered(it: PairingInput): Pairing | undefined {
  return it.request.filtered && (step(it) ?? it.request.filtered);
}

function sameBlock(it: PairingInput): Pairing | undefined {
  return take(it, ({ own }) => own);
}

function described({ request, prose, section }: PairingInput): Pairing | undefined {
  if (request.form === "command" || request.body !== "" || !writeMethodOf(request))
    return undefined;
  if (headerValue(request.headers, "Content-Length") === "0") return undefined;
  const typed = expectsBody(request) && headerValue(request.headers, "Content-Type") !== undefined;
  const words = section.requests > 1 ? prose : section.prose;
  if (!typed && (/\?\w+=\w/.test(request.target) || !describesFields(request, words)))
    return undefined;
  return new Skip(
    "These writes are synopses: their fields are only described. Add an example of each.",
    "This write is a synopsis: its fields are only described. Add an example that has them.",
  );
}

function firstOutput(it: PairingInput): Pairing | undefined {
  const [first] = it.candidates;
  if (it.request.form !== "command" || !first || (first.fails && first.label.conditional))
    return undefined;
  return take(it, (one) => one === first && (one.labelled || one.label.captionOnly));
}

function firstSuccess(it: PairingInput): Pairing | undefined {
  return take(it, ({ labelled, fails }) => labelled && !fails);
}

function undecided({ request, candidates: [first] }: PairingInput): Pairing | undefined {
  if (!first || first.labelled || !expectsBody(request)) return undefined;
  const fix = 'Write "Request body:" or "Response:" above it.';
  return new Skip(
    `The JSON after these writes could be their body or their response. ${fix}`,
    `The JSON at line ${first.response.line} could be its body or its response. ${fix}`,
  );
}

function byPlace(it: PairingInput): Pairing | undefined {
  const unexplained = it.candidates.filter((one) => !one.labelled && !one.fails);
  const [first] = unexplained;
  return take(it, (one) => one === first && (unexplained.length === 1 || one.label.captionOnly));
}

function bySentence(it: PairingInput): Pairing | undefined {
  const { request, lead, section } = it;
  const around = request.form === "command" && section.commands === 1 ? section.prose : [];
  const status =
    promisedStatus(it.prose) ??
    promisedStatus([{ text: lead, heading: false, aside: false }]) ??
    promisedStatus(around)?.match(/^2.*/)?.[0];
  // A failure that a sentence names is better checked by its sample, if there is one.
  if (!status || (!status.startsWith("2") && it.candidates.length > 0)) return undefined;
  return { response: partialResponse(request.line, undefined, status), ...skipIfIncomplete(it) };
}

function onlyFailure(it: PairingInput): Pairing | undefined {
  const first = it.candidates.find(({ fails }) => fails);
  if (!first) return undefined;
  const { form, headers, body } = it.request;
  const isBare = form !== "command" && headers.length === 0 && body === "";
  // A bare request does bring about what happens "if you send no token".
  const anonymous = /\b(no|without|missing|omit\w*)\b.{0,30}(token|auth|credential|key)/i;
  const { conditional, text } = first.label;
  if (!isBare || !conditional || anonymous.test(text)) return take(it, (one) => one === first);
  const skip = new Skip("The request succeeded, and the page shows only how it can fail.");
  return { response: first.response, skipOn: { status: /^2/, skip } };
}

function step({ request, lead, prose, elsewhere }: PairingInput): Pairing | undefined {
  if (!writeMethodOf(request) || !isConcrete(request)) return undefined;
  if (elsewhere) return new Skip("This write names another host than the rest of the page.");
  const refusable = foreseesRefusal(`${lead} ${prose[0]?.text ?? ""}`);
  const status = refusable ? "2xx|3xx|4xx" : "2xx|3xx";
  return { response: partialResponse(request.line, undefined, status), step: true };
}

/** A bare request line is a synopsis, unless it names one thing: `DELETE /towels/42`. */
function isConcrete({ form, target, headers, body }: WrittenRequest): boolean {
  if (form === "command" || body !== "") return true;
  if (form === "prose" || /[{<]|\/:/.test(target.replace(/^\{\{\w+\}\}/, ""))) return false;
  return headers.length > 0 || /\/(\d+|[\da-f-]{8,})(\/|$)/.test(target);
}

function take(it: PairingInput, test: (candidate: Candidate) => boolean): Pairing | undefined {
  const found = it.candidates.find(test);
  return (
    found && { response: withStatusAndSamples(found, it), ...(!found.own && skipIfIncomplete(it)) }
  );
}

/** A body takes its status from a sentence, and a stream takes in its further samples. */
function withStatusAndSamples(
  { response, fails }: Candidate,
  { prose, candidates }: PairingInput,
): WrittenResponse {
  const status = response.statusImplied ? promisedStatus(prose) : undefined;
  const stated = status && !(fails && status.startsWith("2")) && { status, statusImplied: false };
  // Some APIs report an error with a 200.
  const guessed = response.statusImplied && fails && { status: "2xx|4xx|5xx" };
  const samples = response.excerpt
    ? candidates.filter(
        (one) =>
          one.response === response ||
          (one.response.line > response.line && !one.fails && !one.label.conditional),
      )
    : [];
  const bodies = samples.flatMap((one) => one.response.body ?? []);
  return {
    ...response,
    ...guessed,
    ...stated,
    ...(bodies.length > 1 && { body: bodies.join("\n...\n") }),
  };
}

function skipIfIncomplete({
  request,
  prose,
}: PairingInput): Pick<DocumentedExchange, "skipOn"> | undefined {
  if (request.form === "command" || request.target.includes("?") || request.body !== "")
    return undefined;
  if (!describesFields(request, prose)) return undefined;
  const skip = new Skip(
    "The server needs parameters that the page only describes. Add an example that has them.",
  );
  return { skipOn: { status: /^(400|422)$/, skip } };
}

function noResponse({ candidates: [first] }: PairingInput): string {
  const hint =
    first && ` If the JSON at line ${first.response.line} is one, write "Response:" above it.`;
  return `This request has no documented response.${hint ?? ""}`;
}
