import { InputError } from "../text/input-error.ts";

/** The keys and indexes that lead to a place in a JSON body. `null` stands for any one of them. */
export type Path = readonly (string | null)[];

/** What `--ignore` leaves out. */
interface Ignored {
  /** In lower case. */
  headers: string[];
  body: Path[];
}

const STEP = /\.([^.[\]]+)|\[(\d+|\*?)\]|\[("(?:[^"\\]|\\["\\/bfnrt]|\\u[\da-f]{4})*")\]/giy;

/** The place of `key` in `where`, as a report spells it and as `--ignore` reads it. */
export function placeIn(where: string, key: string | number): string {
  if (typeof key === "number") return `${where}[${key}]`;
  return /^[A-Za-z_]\w*$/.test(key) ? `${where}.${key}` : `${where}[${JSON.stringify(key)}]`;
}

/** Reads places such as `body.items[*].id`, `body.*.id`, `body["a b"]` and `header Location`. */
export function parseIgnored(places: readonly string[]): Ignored {
  const ignored: Ignored = { headers: [], body: [] };
  for (const place of places) {
    const header = /^headers?[ .:]([\w-]+)$/.exec(place)?.[1];
    if (header) ignored.headers.push(header.toLowerCase());
    else ignored.body.push(parsePath(place));
  }
  return ignored;
}

function parsePath(place: string): Path {
  const steps = [...place.slice("body".length).matchAll(STEP)];
  if (`body${steps.map(([text]) => text).join("")}` !== place || /\p{Cc}/u.test(place)) {
    throw new InputError(
      `--ignore ${place} is not a place. Write it as a failure does: body.user.id, body.items[*].id or "header Location".`,
    );
  }
  return steps.map(([, key, index, quoted]) => {
    if (quoted) return JSON.parse(quoted) as string;
    const step = key ?? index;
    return step && step !== "*" ? step : null;
  });
}

/** What is left of each path that leads through `key`. An empty one means: ignore this place. */
export function pathsBelow(paths: readonly Path[], key: string | number): readonly Path[] {
  if (paths.length === 0) return paths;
  return paths
    .filter(([step]) => step === null || step === String(key))
    .map((path) => path.slice(1));
}
