import type { ProbeOptions } from "../../options/options.ts";
import { count } from "../../text/wording.ts";
import { isWrite, labelOf, type Route } from "./route.ts";

const MOST_FLAGS = 12;
const MOST_PUBLIC_ROUTES = 50;

/** What the run took on trust, and what it could not check for want of a flag. */
export function notesOn(
  options: ProbeOptions,
  routes: readonly Route[],
  signedIn: boolean,
): string[] {
  const { path, slow, timingHeader, openapi, origin, error } = options;
  const guarded = routes.some((route) => route.guarded);
  const unused = [
    !path && routes.length === 0 && ["--path /products", "another page than /"],
    !guarded && ['--guard /admin --header "Authorization: …"', "a route that needs credentials"],
    !openapi && ["--openapi openapi.yaml", "every route in a document"],
    !origin && ["--origin https://app.example.com", "CORS"],
    !error && ["--error /broken", "the headers of a 500"],
    !slow && ["--slow /report", "that the timing header covers a slow handler"],
    !timingHeader && !slow && ["--timing-header NAME", "a timing header with an unusual name"],
  ].filter((row) => row !== false);
  const width = Math.max(...unused.map(([flag = ""]) => flag.length));
  return [
    openapi !== undefined &&
      !guarded &&
      !options.public &&
      "The document declares no security, so no guard was checked.",
    openapi === undefined &&
      options.public !== undefined &&
      "--public has no effect without --openapi, which lists the other routes.",
    !options.public && takenForPublic(routes),
    guarded &&
      !signedIn &&
      'With no credentials, the probe sees only whether a route is open. Add --header "Authorization: …".',
    missingValues(routes, options),
    unused.length > 0 &&
      [
        "To check more, add:",
        ...unused.map(([flag = "", what]) => `  ${flag.padEnd(width)}  ${what}`),
      ].join("\n"),
  ].filter((note) => note !== false);
}

/** A document that is made from the code loses a route's `security` when the route loses its guard. */
function takenForPublic(routes: readonly Route[]): string | false {
  const open = routes.filter((route) => !route.guarded).map(labelOf);
  const more = open.length - MOST_PUBLIC_ROUTES;
  return (
    open.length > 0 &&
    [
      `The document gives no security for ${count(open.length, "route")}, so the probe took ${open.length === 1 ? "it" : "them"} for public:`,
      ...open.slice(0, MOST_PUBLIC_ROUTES).map((label) => `  ${label}`),
      ...(more > 0 ? [`  and ${more} more`] : []),
      "Name the routes that should be public with --public, and every other one is checked for a guard.",
    ].join("\n")
  );
}

/**
 * One line of the `--var` flags that would let more routes be checked in full, the most useful
 * first.
 */
function missingValues(routes: readonly Route[], { allowWrites }: ProbeOptions): string | false {
  const wanted = routes
    .filter((route) => !isWrite(route) || (route.guarded && allowWrites))
    .map(({ obstacle, madeUp }) => obstacle?.flags ?? madeUp ?? [])
    .filter((flags) => flags.length > 0);
  const flags = byFrequency(wanted.flat());
  const rest = flags.length > MOST_FLAGS ? ` and ${flags.length - MOST_FLAGS} more` : "";
  return (
    flags.length > 0 &&
    `To check ${count(wanted.length, "more route")} in full, add: ${flags.slice(0, MOST_FLAGS).join(" ")}${rest}`
  );
}

/** The distinct texts, the commonest first. */
export function byFrequency(texts: readonly string[]): string[] {
  const totals = new Map<string, number>();
  for (const text of texts) totals.set(text, (totals.get(text) ?? 0) + 1);
  return [...totals].sort(([, one], [, other]) => other - one).map(([text]) => text);
}
