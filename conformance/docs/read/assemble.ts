import { headerValue, SAFE_METHODS } from "../../model/exchange.ts";
import { statusAtTop } from "../notations/comments.ts";
import { reportsError } from "../written/bodies.ts";
import { partialResponse, type WrittenRequest, type WrittenResponse } from "../written/piece.ts";
import type { Fragment } from "./fragments.ts";
import type { Label } from "./label.ts";
import type { CodeBlock, Passage } from "./passage.ts";

/** Something after a request that may be its response. */
export interface Candidate extends Omit<CodeBlock, "content"> {
  response: WrittenResponse;
  /** A status line or a caption marks it as a response. Otherwise only its position suggests that. */
  labelled: boolean;
  fails: boolean;
}

/**
 * Joins the blocks of a passage into whole messages: headers and a body go to the request or the
 * status line before them. What is left may be responses.
 */
export function assemble({ request, blocks }: Passage): Candidate[] {
  const candidates: Candidate[] = [];
  for (const { content, ...place } of blocks) {
    const last = candidates.at(-1)?.response;
    const { label } = place;
    // "Sample GET response" is not that of the POST above it.
    const [, method = request.method] = /\b([A-Z]{3,6}) response/.exec(label.text) ?? [];
    place.aside ||=
      !place.marked &&
      method !== request.method &&
      /^(GET|POST|PUT|PATCH|DELETE|LIST)$/.test(method);
    const { aside } = place;
    if (content.kind === "response") {
      candidates.push(candidate(content, place, true));
    } else if (place.marked && !(last && completes(last, content, label))) {
      candidates.push(candidate(bare(content, label), place, true));
    } else if (aside) {
      if (label.role === "response") candidates.push(candidate(bare(content, label), place, true));
    } else if (content.fields && (labelsHeaders(label) || content.language === "http")) {
      if (last || request.form === "command" || !labelsHeaders(label)) continue;
      if (label.role !== "response") request.headers = request.headers.concat(content.fields);
      else if (label.captionOnly) {
        const response = partialResponse(content.line, undefined, label.status ?? "2xx");
        candidates.push(candidate({ ...response, headers: content.fields }, place, true));
      }
    } else if (last && completes(last, content, label)) {
      const { body, bodyLine, json } = bare(content, label);
      Object.assign(last, { body, bodyLine, json });
      if (place.marked) (candidates.at(-1) as Candidate).marked = true;
    } else if (!last && lacksBody(request) && labelsBody(label)) {
      setBody(request, content.text, content.kind === "json");
    } else if (label.role === "response" || showsSavedFile(request, label)) {
      candidates.push(candidate(bare(content, label), place, true));
    } else if (!label.role && (content.kind === "json" || isOutput(request, content, label))) {
      candidates.push(candidate(bare(content, label), place, false));
    }
  }

  // Unlabelled JSON between a write and its success can only be what is sent.
  const [first, next] = candidates;
  const succeeds = next && !next.fails && !next.aside && (next.labelled || next.label.captionOnly);
  if (first && !first.labelled && succeeds && expectsBody(request)) {
    setBody(request, first.response.body ?? "", true);
    candidates.shift();
  }
  return candidates;
}

/** Whether a request is of a kind that usually has a body, and shows none. */
export function expectsBody(request: WrittenRequest): boolean {
  return lacksBody(request) && request.method !== "DELETE";
}

function lacksBody({ form, method, body }: WrittenRequest): boolean {
  return (form === "message" || form === "prose") && body === "" && !SAFE_METHODS.has(method);
}

function labelsHeaders({ text }: Label): boolean {
  return /\bheaders?\b/i.test(text);
}

function labelsBody({ role, text }: Label): boolean {
  return role === "request" || (!role && /\bbody\W*$/i.test(text));
}

function setBody(request: WrittenRequest, body: string, json: boolean): void {
  request.body = body;
  if (json && headerValue(request.headers, "Content-Type") === undefined) {
    request.headers = [...request.headers, ["Content-Type", "application/json"]];
  }
}

function bare({ line, text, language }: Fragment, label: Label): WrittenResponse {
  return {
    ...partialResponse(line, text, statusAtTop(text) ?? label.status),
    ...(/json/.test(language) && { json: true }),
    ...(label.streamed && { excerpt: true }),
  };
}

function candidate(
  response: WrittenResponse,
  place: Omit<CodeBlock, "content">,
  labelled: boolean,
): Candidate {
  const fails = response.statusImplied
    ? reportsError(response.body)
    : /^[45]/.test(response.status);
  return { ...place, response, labelled, fails };
}

/** Whether a block is the body of the status line before it, and not some further response. */
function completes(response: WrittenResponse, fragment: Fragment, label: Label): boolean {
  if (response.body !== undefined || /^[23]04$/.test(response.status)) return false;
  if (label.role === "request" || label.role === "other") return false;
  if (label.status && !label.status.includes("xx")) return label.status === response.status;
  if (label.status) return /^[45]/.test(response.status) && label.captionOnly;
  if (/\bbody\b/i.test(label.text)) return true;
  if (label.bare) return fragment.kind === "json" || fragment.language !== "";
  return label.role === "response" && response.status.startsWith("2");
}

/** Text right under a command is what it printed, unless it is marked as something to be saved. */
function isOutput({ form }: WrittenRequest, { language }: Fragment, { text }: Label): boolean {
  return form === "command" && text === "" && !/^ya?ml$/.test(language);
}

function showsSavedFile({ savedTo }: WrittenRequest, { text }: Label): boolean {
  return !!savedTo && text.includes(savedTo);
}
