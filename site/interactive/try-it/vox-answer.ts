import {
  bodyText,
  type Field,
  type ReceivedResponse,
  valuesOf,
} from "../../../conformance/model/exchange.ts";
import type { RecordedAnswer, RecordedResponse } from "../../../proof/matrix/answers.ts";
import { fieldOf } from "../../results/recorded.ts";

/** What Vox 0.6.0 was measured to do with a check. */
export interface VoxRecord {
  fails?: boolean;
  answers?: RecordedAnswer[];
}

/** How Vox's answer to one of the page's requests differs. */
export interface VoxDifference {
  /** Vox does not give the page's response. Otherwise it differs only in what the page leaves open. */
  bug: boolean;
  /** Missing if Vox is known to fail the check, and its answers are not recorded. */
  answer?: RecordedAnswer;
  /** `status`, `body` or a header's name. */
  parts: string[];
}

/** Compares Vox's answer to request `index` with the twin's. `run` is the value of `{{run}}`. */
export function differenceOnVox(
  { fails, answers }: VoxRecord,
  index: number,
  twin: ReceivedResponse | undefined,
  run: string,
): VoxDifference | undefined {
  const recorded = answers?.[index];
  if (!recorded) return fails ? { bug: true, parts: [] } : undefined;
  const answer: RecordedAnswer = JSON.parse(JSON.stringify(recorded).replaceAll("{{run}}", run));
  if ("error" in answer) return { bug: fails === true, answer, parts: [] };
  if (fails && answer.wrong) return { bug: true, answer, parts: answer.wrong };
  const parts = twin ? differingParts(answer, twin) : [];
  return parts.length > 0 ? { bug: false, answer, parts } : undefined;
}

function differingParts(vox: RecordedResponse, twin: ReceivedResponse): string[] {
  const headers = vox.headers.map(fieldOf);
  // A record leaves out the length, which follows from the body.
  const names = new Map([...twin.headers, ...headers].map(([name]) => [name.toLowerCase(), name]));
  names.delete("content-length");
  const parts = [
    ...(vox.status === twin.status ? [] : ["status"]),
    ...[...names.values()].filter(
      (name) => meaningOf(headers, name) !== meaningOf(twin.headers, name),
    ),
    ...(vox.body === undefined || canonical(vox.body) === canonical(bodyText(twin))
      ? []
      : ["body"]),
  ];
  return parts.filter((part) => !vox.varies?.includes(part));
}

/** A header's values, whatever the order of their parameters, such as a cookie's attributes. */
function meaningOf(headers: Field[], name: string): string {
  return JSON.stringify(valuesOf(headers, name).map((value) => value.split("; ").sort()));
}

/** JSON with sorted keys and one way of escaping, since Go writes both differently. */
function canonical(body: string): string {
  const sorted = (_key: string, value: unknown): unknown =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  try {
    return JSON.stringify(JSON.parse(body, sorted));
  } catch {
    return body;
  }
}
