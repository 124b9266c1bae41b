import { setTimeout as sleep } from "node:timers/promises";
import { bodyText } from "../../model/exchange.ts";
import { listOf } from "../../text/wording.ts";
import type { ProbeResponse } from "../client/client.ts";
import { barePath, isRefusal, isSuccess, unlessLimited } from "../client/responses.ts";
import { CheckSkipped, phrase, theRoute } from "../client/verdicts.ts";
import type { Evidence } from "../evidence/evidence.ts";
import { contentOf } from "../evidence/read-content.ts";
import { isAlike } from "../evidence/refusal.ts";
import { mayBeRefusal } from "../evidence/same-form.ts";
import { changes, snapshotOf } from "../evidence/snapshot.ts";
import { isWrite } from "../routes/route.ts";
import type { RouteContext } from "./app.ts";

/**
 * A handler may still be at work after the refusal has gone out. The writes of a run share this.
 */
const SETTLE_MS = 250;
const LEAST_SETTLE_MS = 10;
/** Long enough for a clock that shows seconds to move. */
const TICK_MS = 1100;

type Readings = [ProbeResponse, ProbeResponse];

/**
 * How a write changed its resource, in words, or why that is not known. Undefined if it did not.
 */
export type Change = string | CheckSkipped | undefined;

/** Two readings show which parts change by themselves. */
export async function readResource(evidence: Evidence): Promise<Readings | undefined> {
  const { client, route } = evidence;
  const name = barePath(route.path).replace(/.*\//, "");
  for (const resource of route.resources) {
    const request = { ...evidence.reading(resource), synthetic: true };
    const first = await client.send(request);
    if (!isSuccess(first)) continue;
    // A list that lacks the record would read the same whatever the handler did.
    const isList = barePath(resource.path) !== barePath(route.path) && route.method !== "POST";
    if (
      isList &&
      !bodyText(first)
        .split(/[^\w%.~-]+/)
        .includes(name)
    )
      continue;
    const readings: Readings = [first, unlessLimited(await client.send(request))];
    // A form that edits a user asks for a password too, but a stranger is not shown it.
    const stranger = { ...request, headers: evidence.credentials.missing, unauthenticated: true };
    if (!mayBeRefusal(await contentOf(first)) || !isAlike(readings, await client.send(stranger)))
      return readings;
  }
  return undefined;
}

/** Call it once the write has been answered. `accepted` says whether that was with a success. */
export async function changeAfter(
  { routes, evidence }: RouteContext,
  before: Readings | undefined,
  accepted: boolean,
): Promise<Change> {
  if (!before)
    return new CheckSkipped(
      "No GET shows the resource that this write would change, so a change could not be seen.",
    );
  const writes = routes.filter((each) => each.guarded && isWrite(each)).length;
  await sleep(Math.max(SETTLE_MS / writes, LEAST_SETTLE_MS) + 2 * before[1].roundTripMs);
  return changeSince(evidence, before, accepted).catch((error: unknown) => {
    if (error instanceof CheckSkipped) return error;
    throw error;
  });
}

async function changeSince(
  { client, route }: Evidence,
  before: Readings,
  accepted: boolean,
): Promise<string | undefined> {
  const { request } = before[0];
  const name = request.path === route.path ? theRoute(route.path) : request.path;
  const read = async (): Promise<ProbeResponse> => unlessLimited(await client.send(request));
  const [first, second] = [snapshotOf(before[0]), snapshotOf(before[1])];
  const volatile = new Set(changes(first, second));
  const after = await read();
  if (isRefusal(after) && !accepted) {
    throw new CheckSkipped(
      "The right credentials stopped working after the write, as in a lock-out.",
    );
  }
  const third = snapshotOf(after);
  const unexplained = (): string[] =>
    changes(second, third).filter((place) => !volatile.has(place));
  if (unexplained().length > 0 && ![404, 410].includes(after.status)) {
    await sleep(TICK_MS);
    for (const place of changes(third, snapshotOf(await read()))) volatile.add(place);
  }
  if (volatile.has("status"))
    throw new CheckSkipped(phrase`The status of ${name} changes by itself.`);
  if (unexplained().length === 0) {
    const shifting = [...volatile].some((place) => place.endsWith(".length"));
    if (!shifting && volatile.size <= Math.max(second.size / 2, 4)) return undefined;
    throw new CheckSkipped(
      phrase`So much of ${name} changes by itself that the write's change could be hidden.`,
    );
  }

  // Values stay out of the report: they are what the guard is there to protect.
  const places = new Set(unexplained().map((place) => place.replace(/^body \d+$/, "its body")));
  if (places.has("status")) return `went from ${before[1].status} to ${after.status}`;
  return `changed in ${listOf([...places], 3)}`;
}
