import { headerValue } from "../../model/exchange.ts";
import type { DocumentedExchange, NamedStatus, PossibleOutput } from "../written/piece.ts";
import { inlineHeaders, inlineJson, inlineOutput } from "./inline.ts";
import type { Passage } from "./passage.ts";
import type { Prose } from "./sentences.ts";
import { CONDITION, DENIAL, FAILURE, statusesIn } from "./vocabulary.ts";

/** What stands right below a request with no promised body, and may describe its answer all the same. */
export function unreadBelow(
  passage: Passage,
  statusPromised: boolean,
): DocumentedExchange["unread"] {
  const { prose, request, blocks } = passage;
  const near = prose.slice(0, 2).filter(({ aside }) => !aside);
  const statuses = statusPromised ? [] : statusesBeside(passage, near);
  // A sentence may well quote a part of what was sent.
  const sent = request.body.replace(/\s/g, "");
  const [next] = blocks.flatMap(({ content, aside, label }) =>
    content.kind === "json" && !aside && label.role === "other" ? content.text : [],
  );
  const shown = request.filtered ? [] : [...near.flatMap(inlineJson), ...(next ? [next] : [])];
  const bodies = shown.filter((json) => !sent.includes(json.replace(/\s/g, "")));
  const headers = near
    .flatMap(inlineHeaders)
    .filter(([name, value]) => headerValue(request.headers, name) !== value);
  const { commented, possibleOutput } = request;
  const outputs = [
    possibleOutput,
    commented?.body === undefined ? undefined : { text: commented.body, line: commented.line },
    blockBelow(passage),
    near[0] && !near[0].heading && blocks.length === 0 ? inlineOutput(near[0]) : undefined,
  ];
  return { statuses, bodies, headers, outputs: outputs.filter((one) => one !== undefined) };
}

/** The statuses that the nearest words name. One is `certain` if they make it depend on nothing. */
function statusesBeside({ lead, request }: Passage, below: Prose[]): NamedStatus[] {
  const above = [lead.endsWith(":") ? (lead.split(/\.\s/).at(-1) ?? "") : "", request.commentAbove];
  const inList = below.some(({ text }) => FAILURE.test(text));
  return [...above, ...below.map(({ text }) => text)].flatMap((text = "", at) =>
    statusesIn(text).map((status) => ({
      status,
      certain:
        at <= above.length &&
        !inList &&
        !CONDITION.test(text) &&
        !DENIAL.test(text) &&
        !/^\W*\d|^\|/.test(text),
    })),
  );
}

/** The block right below a request or its status, if it may be what a filter printed, or if nothing says what it is. */
function blockBelow({ prose, request, blocks }: Passage): PossibleOutput | undefined {
  const first = blocks.find(({ content }) => content.kind !== "response" || content.body);
  if (!first || first.aside || prose.filter(({ line }) => line < first.block.line).length > 1)
    return undefined;
  const { content, label } = first;
  const text = content.kind === "response" ? request.filtered && content.body : content.text;
  const unexplained = !label.role || (request.filtered && label.role === "response");
  return unexplained && text && text !== request.body ? { text, line: content.line } : undefined;
}
