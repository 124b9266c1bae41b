import type { Failure, Verdict } from "../../model/check.ts";
import { bodyText } from "../../model/exchange.ts";
import { isJsonScalar } from "../written/bodies.ts";
import { writeMethodOf } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { isUnprovenError, type Result } from "./compare.ts";
import type { Exchange, PageContext } from "./context.ts";
import { weighDoubts } from "./doubts.ts";
import type { Advice } from "./hints.ts";

/** Throws a `Skip` if the answer shows neither that the page is right nor that it is wrong. */
export function refuseInconclusive(
  entry: Exchange,
  result: Result,
  ignore: readonly string[],
): void {
  const { status } = result.actual;
  if (entry.skipOn?.status.test(String(status))) throw entry.skipOn.skip;
  const isPlainRead = entry.undocumented && !writeMethodOf(entry.request);
  if (isPlainRead && /^4(?!04|10)/.test(String(status))) {
    const fix =
      status === 401 || status === 403
        ? 'Add --header "Authorization: …", or a marker if that is meant.'
        : "Show its response, or add a marker.";
    throw new Skip(
      "The server refused these reads, and the page does not say what they answer.",
      `It answered ${status}, and the page does not say what it answers. ${fix}`,
    ).withMarker(`status=${status}`);
  }
  if (result.differences.length > 0) {
    const { mayBeRemark, line, body } = entry.response;
    if (!mayBeRemark || status >= 400 || isJsonScalar(bodyText(result.actual))) return;
    throw new Skip(
      "These have a comment that may be a remark, and may be a stale answer.",
      `The comment at line ${line} is not its answer. If it is meant to be, write "# => ${body}". If not, add this marker.`,
    ).withMarker(`status=${status} ignore=body`);
  }
  result.remarks.push(...weighDoubts(entry, result.actual));
  if (isUnprovenError(result, ignore)) {
    throw new Skip(
      "These got an error, but the page names no status that would show it to be the same one.",
      `It answered ${status}, but the page names no status that would show this to be the same error.`,
    ).withMarker(`status=${status}`);
  }
}

export function passed(
  entry: Exchange,
  { remarks, actual }: Result,
  stayedOpen: boolean,
  context: PageContext,
): Verdict {
  const marker = entry.possibleResponse && context.marker("response", entry.possibleResponse);
  const note = [
    entry.undocumented && `It answered ${actual.status}.`,
    marker &&
      `If the block at line ${marker.line} is its response, put ${marker.text.trim()} above it.`,
    stayedOpen && "The response stayed open, so only what came within --timeout was compared.",
    ...remarks,
  ]
    .filter(Boolean)
    .join(" ");
  return { status: "passed", ...(note && { note }) };
}

/** Adds advice to a failure. */
export function explain(
  failure: Failure,
  entry: Exchange,
  result: Result,
  advice: Advice,
  context: PageContext,
): void {
  // A hint that is already there names a cause that no marker would mend.
  if (failure.hint) return;
  const { actual } = result;
  const marker = advice.marker && context.marker(advice.marker, entry.markerSite);
  if (advice.hint) failure.hint = advice.hint;
  if (marker) failure.marker = marker;
  if (entry.undocumented) {
    const what = writeMethodOf(entry.request) ? "step" : "read";
    failure.message = `This ${what} answered ${actual.status}. The page shows no response, so it need only succeed.`;
    // The server's own words are the best clue to why.
    const body = bodyText(actual);
    if (body)
      failure.differences.push({
        where: "body",
        expected: "any",
        actual: body,
        described: "expected",
      });
  }
}
