import { type Duration, parseDuration } from "../../compare/duration.ts";
import { type Field, headerValue, valuesOf } from "../../model/exchange.ts";

/** What a timing header says. A bare number has one meaning for each unit that it could have. */
export type Reading = Partial<Record<Unit | "stated", Duration>>;
type Unit = keyof typeof BARE_UNITS;

const BARE_UNITS = { s: 1000, ms: 1, µs: 1e-3, ns: 1e-6 };
const USUAL_NAME =
  /^(x-)?((response|process|processing|execution|elapsed)[-_]?time|runtime)([-_](ms|us|ns|s|sec|seconds))?$/i;
/** No duration is longer, and the patterns here would be slow on a whole header of digits. */
const LONGEST_VALUE = 64;
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const CLOCK = /^(\d+):(\d\d):(\d\d(?:\.\d+)?)$/;
const WORDS: [RegExp, string][] = [
  [/(milliseconds?|millis|msecs?)$/, "ms"],
  [/(microseconds?|micros|usecs?)$/, "us"],
  [/(nanoseconds?|nanos|nsecs?)$/, "ns"],
  [/(seconds?|secs?)$/, "s"],
];
/** Other metrics time a part, such as a query, and parts that overlap can add up to anything. */
const WHOLE_METRIC = /^(total|app|response|request|handler)([-_]?time)?$/i;

/** The name of the timing header among these: the one `wanted`, or else a usual one. */
export function findTimingHeader(headers: Field[], wanted?: string): string | undefined {
  if (wanted) return valuesOf(headers, wanted).length > 0 ? wanted : undefined;
  // X-Runtime also names runtimes, such as "nodejs".
  const usual = headers.find(
    ([name, value]) => USUAL_NAME.test(name) && !(/runtime$/i.test(name) && /^[a-z]/i.test(value)),
  );
  if (usual) return usual[0];
  return metricsOf(headers).some(({ whole }) => whole) ? "Server-Timing" : undefined;
}

export function readTiming(headers: Field[], name: string): Reading | undefined {
  if (name.toLowerCase() === "server-timing") {
    const metrics = metricsOf(headers);
    const whole = metrics.filter((metric) => metric.whole);
    return longest((whole.length > 0 ? whole : metrics).map(({ ms }) => readValue(`${ms}ms`)));
  }
  const unit = /[-_](ms|us|ns|s|sec|seconds)$/i.exec(name)?.[1] ?? "";
  // Each proxy on the way may add a value of its own. A comma between digits is a decimal one.
  const values = (headerValue(headers, name) ?? "").replace(/(?<=\d),(?=\d)/g, ".").split(",");
  return longest(values.map((value) => readValue(/\d$/.test(value) ? value + unit : value)));
}

function readValue(value: string): Reading | undefined {
  if (value.length > LONGEST_VALUE) return undefined;
  let text = value.toLowerCase().replaceAll(" ", "");
  if (NUMBER.test(text)) {
    const step = 10 ** -(/\.(\d*)/.exec(text)?.[1]?.length ?? 0);
    return Object.fromEntries(
      Object.entries(BARE_UNITS).map(([unit, scale]) => [
        unit,
        { ms: Number(text) * scale, roundingMs: Math.min(1, step * scale) },
      ]),
    );
  }
  for (const [word, unit] of WORDS) text = text.replace(word, unit);
  text = text
    .replace(CLOCK, "$1h$2m$3s")
    .replace(/^(\d+\.?\d*e[+-]?\d+|\.\d+)/, (number) => Number(number).toFixed(9));
  const stated = parseDuration(text);
  return stated && { stated };
}

function longest(readings: (Reading | undefined)[]): Reading | undefined {
  if (readings.includes(undefined)) return undefined;
  const size = (reading?: Reading): number => (reading?.stated ?? reading?.ms)?.ms ?? 0;
  return readings.toSorted((one, other) => size(other) - size(one))[0];
}

/** The metrics of `Server-Timing` that have a duration, which is in milliseconds. */
function metricsOf(headers: Field[]): { whole: boolean; ms: string }[] {
  const text = (headerValue(headers, "Server-Timing") ?? "")
    .replace(/(dur\s*=\s*)"([^"]*)"/gi, "$1$2")
    .replace(/"(\\.|[^"\\])*"?/g, "");
  return text.split(",").flatMap((metric) => {
    const ms = /;\s*dur\s*=([^;]*)/i.exec(metric)?.[1]?.replace(/ms\s*$/, "");
    const name = (metric.split(";", 1)[0] as string).trim();
    return ms === undefined ? [] : [{ whole: WHOLE_METRIC.test(name), ms }];
  });
}

/** A cache repeats the time that the first request took. */
export function isCached(headers: Field[]): boolean {
  return headers.some(
    ([name, value]) =>
      /^age$/i.test(name) || (/cache(-status)?$/i.test(name) && /hit/i.test(value)),
  );
}
