import { headerValue } from "../../../conformance/model/exchange.ts";
import { runsInside, spanOf } from "../trace/trace.ts";
import type { Run } from "./run.ts";
import { type Layer, ROUTE_PATH } from "./setup.ts";

/** Something that a run shows. Each is read from the trace and the response. */
export interface Finding {
  tone: "bad" | "good" | "plain";
  headline: string;
  detail: string;
  /** The handler to mark in the picture, and the header to mark in the response. */
  culprit?: Layer;
  header?: string;
}

interface Facts {
  run: Run;
  callOf(layer: Layer): number | undefined;
  header(name: string): string | undefined;
  /** The route's call, if its handler answered. */
  route: number | undefined;
}

export function findingsOf(run: Run): Finding[] {
  const callOf = (layer: Layer): number | undefined => {
    const call = run.trace.calls.findIndex(({ label }) => label === layer);
    return call < 0 ? undefined : call;
  };
  const header = (name: string): string | undefined =>
    headerValue(run.response?.headers ?? [], name);
  // Only the route sets a cookie, and nothing removes one.
  const route = header("Set-Cookie") === undefined ? undefined : callOf("route");
  const facts: Facts = { run, callOf, header, route };

  const found = [aboutGuard(facts), aboutTiming(facts), aboutFallback(facts)];
  const findings = found.filter((finding) => finding !== undefined);
  return findings.length > 0 ? findings : [aboutNothingElse(facts)];
}

function aboutGuard({ run, callOf, route }: Facts): Finding | undefined {
  if (!run.setup.layers.includes("guard")) return undefined;
  const guard = callOf("guard");
  const refused = run.response?.status === 403;
  if (route === undefined) {
    if (!refused) return undefined;
    const detail = "The route never ran, so its cookie is not in the 403.";
    return { tone: "good", headline: "The guard stopped the request.", detail };
  }
  if (guard !== undefined && runsInside(run.trace, route, guard)) {
    const detail = "The route ran only after the token was checked.";
    return { tone: "good", headline: "The guard covers the route.", detail };
  }
  const late = {
    tone: "bad",
    headline: "The route ran before the guard.",
    culprit: "route",
  } as const;
  if (refused) {
    const detail = "Its session cookie leaks in the 403.";
    return { ...late, detail, header: "Set-Cookie" };
  }
  if (guard !== undefined) {
    return { ...late, detail: "This token is right, but the route would have run with any other." };
  }
  const detail = "The route answered first, so anyone gets in.";
  return { ...late, headline: "The guard never ran.", detail, header: "Set-Cookie" };
}

function aboutTiming({ run, callOf, header, route }: Facts): Finding | undefined {
  if (!run.setup.layers.includes("timing") || route === undefined) return undefined;
  const timing = callOf("timing");
  const { from, to } = spanOf(run.trace, route);
  const tookMs = Math.round((run.trace.steps[to]?.atMs ?? 0) - (run.trace.steps[from]?.atMs ?? 0));
  const reported = header("X-Response-Time");
  const detail = `The route took ${tookMs}\u00a0ms, and ${reported ? `X-Response-Time says ${reported}` : "the timer never ran"}.`;
  if (timing !== undefined && runsInside(run.trace, route, timing)) {
    return { tone: "good", headline: "The timer covers the route.", detail };
  }
  const headline = "The timer missed the route.";
  return { tone: "bad", headline, detail, culprit: "route", header: "X-Response-Time" };
}

function aboutFallback({ run, callOf }: Facts): Finding | undefined {
  if (callOf("fallback") === undefined || run.response?.status !== 404) return undefined;
  const { layers, order } = run.setup;
  if (order === "onion" && layers.includes("route") && callOf("route") === undefined) {
    const detail = "It answers every request, so nothing below it can run.";
    return { tone: "bad", headline: "The fallback hides the route.", detail, culprit: "fallback" };
  }
  const detail = "No route had set a body, so it set its own.";
  return { tone: "good", headline: "The fallback answered.", detail };
}

function aboutNothingElse({ run, route }: Facts): Finding {
  if (run.trace.steps.length === 0) {
    const detail = "A % must be followed by two hexadecimal digits, so no handler ran.";
    return { tone: "plain", headline: "The path is malformed.", detail };
  }
  if (route !== undefined) {
    const detail = "Add a guard or a timer to see whether it covers the route.";
    return { tone: "plain", headline: "The route answered.", detail };
  }
  const why = run.setup.layers.includes("route")
    ? `The only route is ${ROUTE_PATH}`
    : "There is no route";
  return { tone: "plain", headline: "Nothing answered.", detail: `${why}, so respond sent 404.` };
}
