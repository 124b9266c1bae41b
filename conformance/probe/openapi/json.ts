// JSON in which an integer of any size keeps its digits, as a `bigint`. Ids often have nineteen.
// Node 20's `JSON` cannot do that itself, so such a number travels as a marked string.

const MARK = `bigint-${crypto.randomUUID()}:`;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const LONG_INTEGER = /^-?\d{16,100}$/;

export function parseJson(text: string): unknown {
  // First as it is, so that the pattern below only ever sees valid JSON.
  const value: unknown = JSON.parse(text);
  if (!/\d{16}/.test(text)) return value;
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    LONG_INTEGER.test(token) ? `"${MARK}${token}"` : token,
  );
  return JSON.parse(marked, (_key, each: unknown) =>
    typeof each === "string" && each.startsWith(MARK) ? BigInt(each.slice(MARK.length)) : each,
  );
}

export function toJson(value: unknown): string {
  const marked = JSON.stringify(value, (_key, each: unknown) =>
    typeof each === "bigint" ? MARK + each : each,
  );
  return marked.replace(new RegExp(String.raw`"${MARK}(-?\d+)"`, "g"), "$1");
}
