import type { Outcome } from "../model/check.ts";
import type { ProbeOptions } from "../options/options.ts";
import { ruleIdOf } from "../plan/select.ts";
import { count } from "../text/wording.ts";
import { isWrite, labelOf, type Route } from "./routes/route.ts";
import noOtherSpelling from "./rules/guard/no-other-spelling.ts";
import staysIn from "./rules/guard/protected-answer-stays-in.ts";
import changesNothing from "./rules/guard/refused-write-changes-nothing.ts";
import rightCredentials from "./rules/guard/right-credentials-pass.ts";
import writeRefused from "./rules/guard/write-refused.ts";
import noServerError from "./rules/routes/no-server-error.ts";

/** The checks that must have a verdict before a route counts as checked in full. */
function essentials(route: Route): string[] {
  if (!route.guarded) return [noServerError.id];
  if (isWrite(route)) return [writeRefused.id, changesNothing.id];
  const access = [rightCredentials.id, staysIn.id];
  return route.method === "GET" ? [...access, noOtherSpelling.id] : access;
}

/** How many of the routes the run covered. */
export function coverage(
  routes: readonly Route[],
  outcomes: readonly Outcome[],
  requests: number,
): string {
  const verdicts = new Map(routes.map((route): [string, Outcome[]] => [labelOf(route), []]));
  for (const outcome of outcomes) {
    const counts = outcome.status !== "skipped" && !outcome.id.startsWith("cors/");
    if (counts) verdicts.get(outcome.subject ?? "")?.push(outcome);
  }
  let [whole, part] = [0, 0];
  for (const route of routes) {
    const own = verdicts.get(labelOf(route)) ?? [];
    const ids = own.map(({ id }) => ruleIdOf(id));
    const open = own.some(({ id, status }) => status === "failed" && id.startsWith(staysIn.id));
    if (open || essentials(route).every((id) => ids.includes(id))) whole++;
    else if (own.length > 0) part++;
  }
  const rest = routes.length - whole - part;
  const shortfall = [part > 0 && `${part} only in part`, rest > 0 && `${rest} not at all`].filter(
    Boolean,
  );
  const guarded = routes.filter((route) => route.guarded).length;
  return [
    `Checked ${whole} of ${count(routes.length, "route")}${shortfall.length > 0 ? ` in full, ${shortfall.join(" and ")}` : ""},`,
    `with ${count(requests, "request")}.`,
    guarded === 0
      ? "None is meant to be guarded."
      : `${guarded} ${guarded === 1 ? "is" : "are"} meant to be guarded.`,
  ].join(" ");
}

/** One line of the `--var` flags that would let more routes be sent, the most useful first. */
function missingValues(routes: readonly Route[], { allowWrites }: ProbeOptions): string | false {
  const wanted = routes
    .filter((route) => !isWrite(route) || (route.guarded && allowWrites))
    .map(({ obstacle }) => obstacle?.flags ?? [])
    .filter((flags) => flags.length > 0);
  const uses = new Map<string, number>();
  for (const flag of wanted.flat()) uses.set(flag, (uses.get(flag) ?? 0) + 1);
  const flags = [...uses].sort(([, one], [, other]) => other - one).map(([flag]) => flag);
  return (
    flags.length > 0 && `To check ${count(wanted.length, "more route")}, add: ${flags.join(" ")}`
  );
}

/** What the run could not check for want of a flag. */
export function furtherFlags(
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
      "The document declares no security, so no guard was checked.",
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
