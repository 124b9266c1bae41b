import { headerValue } from "../../model/exchange.ts";
import type { DocumentedExchange } from "../written/piece.ts";
import { inlineHeaders, inlineJson } from "./inline.ts";
import type { Passage } from "./passage.ts";
import { statusesIn } from "./vocabulary.ts";

/** What stands right below a request with no promised body, and may describe its answer all the same. */
export function unreadBelow(
  passage: Passage,
  statusPromised: boolean,
): DocumentedExchange["unread"] {
  const { prose, request, blocks } = passage;
  const near = prose.slice(0, 2).filter(({ aside }) => !aside);
  const statuses = statusPromised ? [] : near.flatMap(({ text }) => statusesIn(text));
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
  const output = request.commentBelow ?? possibleOutput(passage);
  return { statuses, bodies, headers, output };
}

/** The block right below a request, if it may be what a filter printed, or if nothing says what it is. */
function possibleOutput({ prose, request, blocks: [first] }: Passage): string | undefined {
  if (!first || first.aside || prose.filter(({ line }) => line < first.block.line).length > 1)
    return undefined;
  const { content, label } = first;
  if (content.kind === "response") return request.filtered && content.body;
  const unexplained = !label.role || (request.filtered && label.role === "response");
  return unexplained && content.text !== request.body ? content.text : undefined;
}
