import type { AccessCell, AccessTable } from "../../model/access.ts";
import type { SignedInUser } from "../../model/sessions.ts";
import type { ProbeResponse } from "../client/client.ts";
import { isRefusal, isSuccess } from "../client/responses.ts";
import { optional } from "../client/verdicts.ts";
import type { App } from "../context/app.ts";
import type { Evidence } from "../evidence/evidence.ts";
import { isWrite, labelOf, type Route } from "../routes/route.ts";
import { usersOf } from "./users.ts";

const judged = new WeakMap<Route, Map<SignedInUser, AccessCell>>();

/** Keeps what a rule found out about another user's access, which a status alone does not tell. */
export function recordAccess(route: Route, user: SignedInUser, cell: AccessCell): void {
  judged.set(route, (judged.get(route) ?? new Map()).set(user, cell));
}

/** The same from the status, for a route that no rule has judged. */
export function noteResponse(route: Route, user: SignedInUser, response: ProbeResponse): void {
  if (!judged.get(route)?.has(user)) recordAccess(route, user, cellOf(response));
}

/** Who could reach what, from the responses that the run has seen. Only a run with users has it. */
export async function accessTable(app: App): Promise<AccessTable | undefined> {
  const [owner, ...others] = usersOf(app);
  if (!owner) return undefined;
  const latest = new Map(
    app.client.seen.map((response) => [labelOfRequest(response.request), response]),
  );
  const routes: AccessTable["routes"] = [];
  for (const evidence of app.guards) {
    const { route } = evidence;
    const responseTo = (request: ProbeResponse["request"]): ProbeResponse | undefined =>
      latest.get(labelOfRequest({ ...request, method: route.method }));
    const [missing, wrong, right] = (["missing", "wrong", "right"] as const).map((kind) =>
      // Some routes are only ever sent without credentials.
      kind === "missing" || evidence.credentials.names.length > 0
        ? responseTo(evidence.request(kind))
        : undefined,
    );
    const cells = [
      isWrite(route) ? visitorsWrite(evidence) : await visitorsRead(evidence, missing),
      await visitorsRead(evidence, wrong),
      right ? cellOf(right, await optional(evidence.letsIn())) : null,
      ...others.map((user) => judged.get(route)?.get(user) ?? null),
    ];
    if (cells.some(Boolean)) routes.push({ route: labelOf(route), cells });
  }
  const callers = ["no one", "wrong credentials", ...[owner, ...others].map(({ name }) => name)];
  return routes.length > 0 ? { callers, routes } : undefined;
}

function labelOfRequest({ method = "GET", path, headers }: ProbeResponse["request"]): string {
  return JSON.stringify([method, path, headers]);
}

function cellOf(response: ProbeResponse, isIn = isSuccess(response)): AccessCell {
  const { status } = response;
  if (isIn) return { result: "reached", status };
  return { result: isRefusal(response) || status === 404 ? "refused" : "unclear", status };
}

async function visitorsRead(
  evidence: Evidence,
  response: ProbeResponse | undefined,
): Promise<AccessCell | null> {
  if (!response) return null;
  const { status } = response;
  const access = await optional(evidence.access(response));
  if (access === "open") return { result: "reached", status, wrong: true };
  const isUnclear = access === undefined || access === "unclear" || access === "broken";
  return { result: isUnclear ? "unclear" : "refused", status };
}

function visitorsWrite({ client, route }: Evidence): AccessCell | null {
  const response = client.seen.findLast(
    ({ request: { method, path, unauthenticated } }) =>
      unauthenticated && method === route.method && path === route.path,
  );
  if (!response) return null;
  return isSuccess(response) ? { ...cellOf(response), wrong: true } : cellOf(response);
}
