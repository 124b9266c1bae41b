import { suggestsSecret } from "../../report/secrets.ts";
import { listOf } from "../../text/wording.ts";
import { anyItem } from "../check/hints.ts";
import { ignoreWords } from "../written/markers.ts";
import { type NewValue, Refusal } from "./refusal.ts";

// Which of the server's values may be written on a page. A doubt leaves the page as it is.

const UUID = /\b[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\b/gi;
const KEY_MATERIAL = /PRIVATE KEY|\beyJ[\w-]{8}|:\/\/[^\s/:@]+:[^\s/@]+@|\b(Bearer|Basic) \S{8}/;
/** In a text or a URL, as in `password: x` or `?token=x`. */
const NAMED_VALUE = /([\w-]{3,40})["']? ?[=:] ?\S/g;
/** A write cannot be repeated to see which of its values change, so their names have to tell. */
const CHANGING_NAME =
  /(^|[_-])(u?u?id|at|time|timestamp|date|index|rev|etag|location|duration|took)$|[a-z](Id|Uid|At|Time|Date|Index|Ms)$/;
const DAY_MS = 24 * 60 * 60 * 1000;

interface Circumstances {
  isWrite: boolean;
  /** Credentials and cookies that this page has sent or received. */
  secrets: ReadonlySet<string>;
  /** The samples that other requests of the page repeat. */
  repeated: ReadonlySet<string>;
}

/** Throws a `Refusal` that names every value that must not be written. */
export function vetValues(
  values: readonly NewValue[],
  { isWrite, secrets, repeated }: Circumstances,
): void {
  const tests: [string, (value: NewValue) => boolean][] = [
    ["may be a secret", (value) => isSecret(value, secrets)],
    [
      "is a sample that other requests repeat",
      ({ old }) => old !== undefined && [...repeated].some((sample) => holds(old, sample)),
    ],
    [
      "would differ again in the next run",
      (value) => isCurrentTime(value.text) || (isWrite && looksGenerated(value)),
    ],
  ];
  const reasons = new Map<string, string>();
  for (const value of values) {
    const [reason] = tests.find(([, test]) => test(value)) ?? [];
    if (reason) reasons.set(anyItem(value.where), reason);
  }
  if (reasons.size === 0) return;
  const clauses = [...reasons].map(([place, reason]) => `${place} ${reason}`);
  throw new Refusal(listOf(clauses, 3), ignoreWords([...reasons.keys()]));
}

function holds(text: string, sample: string): boolean {
  return (
    text === sample || text.endsWith(`/${sample}`) || (sample.length >= 6 && text.includes(sample))
  );
}

function isSecret({ names, text }: NewValue, secrets: ReadonlySet<string>): boolean {
  if (/^(|true|false|null|-?\d{1,3}(\.\d+)?)$/.test(text)) return false;
  if (names.some(suggestsSecret) || KEY_MATERIAL.test(text)) return true;
  if ([...text.matchAll(NAMED_VALUE)].some(([, name = ""]) => suggestsSecret(name))) return true;
  const runs = text.replace(UUID, "").match(/[A-Za-z\d+]{12,}/g) ?? [];
  return (
    runs.some((run) => (run.match(/\d[a-z]|[a-z]\d/gi)?.length ?? 0) >= 3) ||
    [...secrets].some((secret) => text.includes(secret))
  );
}

function looksGenerated({ names, text }: NewValue): boolean {
  const name = names.at(-1) ?? "";
  return (
    text.search(UUID) >= 0 || CHANGING_NAME.test(name) || CHANGING_NAME.test(name.toLowerCase())
  );
}

/** A clock that counts seconds gives the same answer twice in a row, so asking again would miss it. */
function isCurrentTime(text: string): boolean {
  const date = /\d{4}-\d\d-\d\d|\d\d? [A-Z][a-z]{2} \d{4}/.exec(text)?.[0];
  const digits = /^(\d{10})(\d{3}|\d{6}|\d{9}|\.\d+)?$/.exec(text)?.[1];
  const time = date ? Date.parse(date) : Number(digits) * 1000;
  return Math.abs(time - Date.now()) < 2 * DAY_MS;
}
