import { headerValue } from "../../model/exchange.ts";
import { reportsError } from "../written/bodies.ts";
import {
  type DocumentedExchange,
  partialResponse,
  type WrittenRequest,
  type WrittenResponse,
  writeMethodOf,
} from "../written/piece.ts";
import { type MarkerSite, Skip } from "../written/skip.ts";
import { type Candidate, expectsBody } from "./assemble.ts";
import { inlineBody } from "./inline.ts";
import { type Passage, siteAbove } from "./passage.ts";
import type { RowPosition } from "./rows.ts";
import { describesFields, promisedStatus } from "./sentences.ts";
import { unreadBelow } from "./unread.ts";

/** Everything that decides which response a request is compared with. */
export interface PairingInput extends Passage {
  /** What may be its response, in the order of the page. */
  candidates: Candidate[];
  row: RowPosition | undefined;
  /** The status that a marker gives it. */
  status: string | undefined;
}

type Pairing =
  | Pick<DocumentedExchange, "response" | "undocumented" | "possibleResponse" | "skipOn" | "unread">
  | Skip;

type PairingRule = [when: string, then: string, decide: (it: PairingInput) => Pairing | undefined];

/** The first rule that applies decides. The manual prints this table. */
export const RULES: PairingRule[] = [
  ["The marker `response` stands above a block", "That block", byMarker],
  ["Requests share a block, and as many responses follow", "They pair in order", inOrder],
  ["Several requests precede as many responses", "All are skipped", ambiguousOrder],
  ["A filter changes the output", "Only the status is checked", filtered],
  ["A response shares the request's block", "That response", sameBlock],
  ["The fields of a write are only described", "It is skipped", described],
  ["Output follows a command", "That, unless it fails only in some case", firstOutput],
  ["One of the responses is a success", "The first success", firstSuccess],
  ["Unlabelled JSON follows a write that has no body", "It is skipped", undecided],
  ["Nothing else explains the JSON that follows", "That JSON", byPlace],
  ["A sentence, a list or a comment gives a status or a body", "Those", bySentence],
  ["Only failures are shown", "The first failure", onlyFailure],
  ["It is a concrete write", "It is a step, and must succeed", step],
  ["It is a `GET` or a `HEAD`", "It should succeed", plainRead],
];

/** How many paragraphs and items below a request still stand right beside it. */
const NEARBY = 6;

export function pair(it: PairingInput): Pairing {
  const pairing = byRules(it);
  const { status, request, candidates } = it;
  if (!status) {
    if (pairing instanceof Skip || pairing.response.body !== undefined) return pairing;
    return { ...pairing, unread: unreadBelow(it, !pairing.undocumented) };
  }
  const paired = pairing instanceof Skip || pairing.undocumented ? undefined : pairing.response;
  // Of several responses, the marker picks the one that has its status.
  const named = candidates.find(({ response }) => response.status === status)?.response;
  const response = (paired?.statusImplied || request.filtered ? undefined : named) ?? paired;
  return {
    response: { ...(response ?? partialResponse(request.line)), status, statusImplied: false },
  };
}

function byRules(it: PairingInput): Pairing {
  for (const [, , decide] of RULES) {
    const pairing = decide(it);
    if (pairing) return pairing;
  }
  const skip = new Skip(
    "The page shows no response to these requests.",
    "This request has no documented response.",
  );
  const site = possibleResponse(it);
  return site ? skip.withMarker("response", site) : skip;
}

function byMarker(it: PairingInput): Pairing | undefined {
  const found = it.candidates.find(({ marked }) => marked);
  return found && { response: withStatusAndSamples(found, it) };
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
  const { filtered, line } = it.request;
  if (!filtered) return undefined;
  // A status line that comes through, as with `| head -1`, is still the response's.
  const printed = it.candidates.find(({ own, response }) => own && !response.statusImplied);
  const status = printed?.response.status ?? statusBeside(it);
  if (status) return { response: partialResponse(line, undefined, status) };
  const unread = { ...it, blocks: [] };
  return step(unread) ?? plainRead(unread) ?? filtered;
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
  const fix = 'Write "Request body:" above it, or mark it as the response.';
  return new Skip(
    `The JSON after these writes could be their body or their response. ${fix}`,
    `The JSON at line ${first.response.line} could be its body or its response. ${fix}`,
  ).withMarker("response", siteAbove(first.block));
}

function byPlace(it: PairingInput): Pairing | undefined {
  const unexplained = it.candidates.filter((one) => !one.labelled && !one.fails);
  const [first] = unexplained;
  return take(it, (one) => one === first && (unexplained.length === 1 || one.label.captionOnly));
}

function bySentence(it: PairingInput): Pairing | undefined {
  const { request, lead, section, prose, introduction } = it;
  const isCommand = request.form === "command";
  const status =
    statusBeside(it) ??
    promisedStatus([{ text: lead, markdown: "", line: 0, heading: false, aside: false }]) ??
    promisedStatus(isCommand && section.commands === 1 ? section.prose : [])?.match(/^2.*/)?.[0];
  const shown =
    (request.commented?.body ? request.commented : undefined) ??
    inlineBody(prose.slice(0, NEARBY), isCommand) ??
    inlineBody(introduction, false);
  // Words about a body say too little to send a bare synopsis such as `POST /towels` on.
  if (shown && (status || !writeMethodOf(request) || isConcrete(request))) {
    return {
      response: withStatus(shown, reportsError(shown.body), status),
      ...skipIfIncomplete(it),
    };
  }
  // A failure that a sentence names is better checked by its sample, if there is one.
  if (!status || (!status.startsWith("2") && it.candidates.length > 0)) return undefined;
  return { response: partialResponse(request.line, undefined, status), ...skipIfIncomplete(it) };
}

/** The status in a comment, in the words below the request, or else in those above it. */
function statusBeside({
  request: { commented },
  prose,
  introduction,
}: PairingInput): string | undefined {
  if (commented && !commented.statusImplied) return commented.status;
  return promisedStatus(prose) ?? promisedStatus(introduction);
}

function onlyFailure(it: PairingInput): Pairing | undefined {
  const first = it.candidates.find(({ fails }) => fails);
  if (!first) return undefined;
  const { form, headers, body } = it.request;
  const isBare = form !== "command" && headers.length === 0 && body === "";
  if (!isBare || !first.label.conditional) return take(it, (one) => one === first);
  const skip = new Skip("The request succeeded, and the page shows only how it can fail.");
  skip.withMarker(`status=${first.response.status}`);
  return { response: first.response, skipOn: { status: /^2/, skip } };
}

function step(it: PairingInput): Pairing | undefined {
  return writeMethodOf(it.request) && isConcrete(it.request) ? undocumented(it) : undefined;
}

function plainRead(it: PairingInput): Pairing | undefined {
  const { request } = it;
  return /^(GET|HEAD)$/.test(request.method) && !writeMethodOf(request)
    ? undocumented(it)
    : undefined;
}

function undocumented(it: PairingInput): Pairing {
  const response = partialResponse(it.request.line, undefined, "2xx|3xx");
  return { response, undocumented: true, possibleResponse: possibleResponse(it) };
}

function possibleResponse({ blocks, request }: PairingInput): MarkerSite | undefined {
  const found = blocks.find(
    ({ content, label, own }) =>
      !own && content.kind !== "response" && !label.role && content.text !== request.body,
  );
  return found && siteAbove(found.block);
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
function withStatusAndSamples({ response, fails }: Candidate, it: PairingInput): WrittenResponse {
  const { candidates } = it;
  const samples = response.excerpt
    ? candidates.filter(
        (one) =>
          one.response === response ||
          (one.response.line > response.line && !one.fails && !one.label.conditional),
      )
    : [];
  const bodies = samples.flatMap((one) => one.response.body ?? []);
  return {
    ...(response.statusImplied ? withStatus(response, fails, statusBeside(it)) : response),
    ...(bodies.length > 1 && { body: bodies.join("\n...\n") }),
  };
}

function withStatus(response: WrittenResponse, fails: boolean, status?: string): WrittenResponse {
  if (status && !(fails && status.startsWith("2")))
    return { ...response, status, statusImplied: false };
  // Some APIs report an error with a 200.
  return fails && response.statusImplied ? { ...response, status: "2xx|4xx|5xx" } : response;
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
