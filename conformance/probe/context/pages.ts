import { type Field, withHeaders } from "../../model/exchange.ts";
import { mapInParallel } from "../../plan/parallel.ts";
import { type ProbeRequest, type ProbeResponse, UNKNOWN_PATH } from "../client/client.ts";
import {
  barePath,
  destinationOf,
  isRedirect,
  isSuccess,
  onlyNormalises,
  unlessLimited,
  withQuery,
} from "../client/responses.ts";
import { CheckSkipped, oncePer, optional } from "../client/verdicts.ts";
import { visit } from "../client/visits.ts";
import type { Evidence } from "../evidence/evidence.ts";
import { firstResponses } from "../routes/first-responses.ts";
import { isWrite } from "../routes/route.ts";
import { findTimingHeader } from "../timing/reading.ts";
import type { App, RouteContext } from "./app.ts";

// The responses that several rules about the whole app look at.

/**
 * Compression and slash redirects are the work of one middleware, so a few routes stand for all.
 */
const MOST_SAMPLED = 3;

export const REDIRECT_QUERY = "vox-conformance";

/**
 * The reads that `--guard` names. A document's route is sent by its own checks alone, so `--skip`
 * spares it.
 */
function namedReads({ guards }: App): Evidence[] {
  return guards.filter(({ route }) => !route.documented && !isWrite(route));
}

/** The first response of `--path`, and of each GET route that works. */
export async function pagesOf(app: App): Promise<ProbeResponse[]> {
  const { client, visits, path } = app;
  const home = await optional(visits.to(path));
  for (const evidence of namedReads(app)) await optional(evidence.right());
  const reads = app.routes.filter(
    (route) => route.method === "GET" && route.path !== path && !route.endsLogin,
  );
  const working = [...firstResponses(client, reads).values()].filter(
    (response) => response.status !== 101 && (isSuccess(response) || isRedirect(response)),
  );
  return [...(home ? [home.response] : []), ...working].filter(({ request }) =>
    client.isAnswerable(request),
  );
}

/** `--path` and the largest routes, since middleware leaves small bodies uncompressed. */
async function samplePages(app: App): Promise<ProbeResponse[]> {
  const [home, ...rest] = await pagesOf(app);
  const largest = rest.sort((one, other) => other.body.length - one.body.length);
  return home ? [home, ...largest.slice(0, MOST_SAMPLED)] : [];
}

/** Makes sure that the run has seen each kind of error, whichever checks were left out. */
export async function gatherErrors(app: App): Promise<void> {
  const { visits, path, options } = app;
  await visits.toAny([path, UNKNOWN_PATH]);
  if (options.error) await optional(visits.to(options.error));
  for (const evidence of namedReads(app)) await optional(evidence.missing());
}

/** Repeats a request with one more header. */
export async function sendWith(
  { client, visits }: App,
  request: ProbeRequest,
  field: Field,
): Promise<ProbeResponse> {
  const headers = withHeaders(request.headers ?? client.target.headers, [field]);
  const { followUpRequest } = visits;
  const { response } = await visit(client, { ...request, headers }, { followUpRequest });
  return unlessLimited(response);
}

export const gzipResponses = oncePer(async (app: App) => {
  const responses = await mapInParallel(await samplePages(app), app.options.jobs ?? 1, (page) =>
    sendWith(app, page.request, ["Accept-Encoding", "gzip"]),
  );
  if (responses.length > 0) return responses;
  throw new CheckSkipped("No path gave a proper answer earlier.");
});

/** The redirects that add or drop a last slash, each asked for with `REDIRECT_QUERY`. */
export const slashRedirects = oncePer(async (app: App) => {
  const { prefix } = app.client.target;
  const found = await mapInParallel(await samplePages(app), app.options.jobs ?? 1, async (page) => {
    const { path } = page.request;
    const other = onlyNormalises(page, prefix)
      ? path
      : path.replace(/\/?(?=\?|$)/, (slash) => (slash ? "" : "/"));
    if (!other.startsWith("/")) return [];
    const request = { ...page.request, path: withQuery(other, `${REDIRECT_QUERY}=1`) };
    const response = await app.client.sendOnce({ ...request, synthetic: true });
    return response && onlyNormalises(response, prefix) ? [response] : [];
  });
  return found.flat();
});

/** The name of the timing header, and every response of the run that has it. */
export async function timedResponses({
  client,
  visits,
  path,
  options,
}: App): Promise<{ name: string; responses: ProbeResponse[] }> {
  const wanted = options.timingHeader;
  const made = await visits.toAny([path, UNKNOWN_PATH]);
  const name = client.seen.map(({ headers }) => findTimingHeader(headers, wanted)).find(Boolean);
  const responses = client.seen.filter(({ headers }) => findTimingHeader(headers, name));
  if (name) return { name, responses };
  for (const { response } of made) unlessLimited(response);
  throw new CheckSkipped(`${path} has no ${wanted ?? "timing"} header.`);
}

/** The paths that a guard is known to let through: where its refusal leads, and the open routes. */
export async function knownPublicPaths({ routes, evidence }: RouteContext): Promise<string[]> {
  const { missing } = await evidence.samples();
  const signIn = destinationOf(missing[0])?.pathname;
  const open = routes.filter(({ guarded, obstacle }) => !guarded && !obstacle);
  return [...(signIn ? [signIn] : []), ...open.map(({ path }) => barePath(path) || "/")];
}
