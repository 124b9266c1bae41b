import { bodyText } from "../../model/exchange.ts";
import type { SignedInUser } from "../../model/sessions.ts";
import type { ProbeResponse } from "../client/client.ts";
import { describeStatus, isSuccess, unlessLimited } from "../client/responses.ts";
import { CheckSkipped, oncePer, phrase } from "../client/verdicts.ts";
import { sameBody } from "../client/visits.ts";
import type { RouteContext } from "../context/app.ts";
import { contentOf } from "../evidence/read-content.ts";
import { recordAccess } from "./access-table.ts";
import { type Whose, whoseData } from "./ownership.ts";
import { inTurn, namesOf, ownerAndOthers, requestAs } from "./users.ts";
import { isData } from "./values.ts";
import { View } from "./view.ts";

/** What the owner and one other user each get from a private route, when they ask in turn. */
export interface Reading {
  owner: SignedInUser;
  user: SignedInUser;
  ownerResponse: ProbeResponse;
  response: ProbeResponse;
  ownerView: View;
  view: View;
  whose: Whose | "refused";
}

/** A shorter answer, such as `ok`, may stand in a refusal by chance. */
const LEAST_QUOTED_LENGTH = 12;

const RESULTS = {
  owner: "reached",
  "likely-owner": "reached",
  own: "own",
  refused: "refused",
  empty: "unclear",
  unclear: "unclear",
} as const;

export const readings = oncePer(async (context: RouteContext): Promise<Reading[]> => {
  const { owner, others } = ownerAndOthers(context);
  return inTurn(context, async () => {
    const all: Reading[] = [];
    for (const user of others) all.push(await read(context, owner, user));
    return all;
  });
});

async function read(
  context: RouteContext,
  owner: SignedInUser,
  user: SignedInUser,
): Promise<Reading> {
  const { client, route, evidence } = context;
  await evidence.requireAccess();
  // The owner's two requests go round the other's, so a clock that stands still for them does for all.
  const before = await evidence.confirmAccess();
  if (!isSuccess(before)) {
    throw new CheckSkipped(
      phrase`${evidence.name} answers ${owner.name} with ${describeStatus(before)}, which holds no data to compare. Name the page that it leads to.`,
    );
  }
  const response = unlessLimited(await client.send(requestAs(user, route)));
  const again = unlessLimited(await client.send(response.request));
  const after = await evidence.confirmAccess();

  const ownerView = await viewOf(context, owner, before, after);
  const view = await viewOf(context, user, response, again);
  const whose = judge(before, response, ownerView, view, () =>
    whoseData(
      { view: ownerView, names: namesOf(context, owner) },
      { view, names: namesOf(context, user) },
      route.path,
    ),
  );
  const result = RESULTS[whose];
  recordAccess(route, user, {
    result,
    status: response.status,
    ...(result === "reached" && { wrong: true }),
  });
  return { owner, user, ownerResponse: before, response, ownerView, view, whose };
}

/** The home page, and the page that signing in led to, show what is layout for this user. */
async function viewOf(
  { client, path }: RouteContext,
  user: SignedInUser,
  response: ProbeResponse,
  again: ProbeResponse,
): Promise<View> {
  const view = await View.of(response, again);
  if (!isSuccess(response) || (await contentOf(response)).format !== "markup") return view;
  const home = await client.sendOnce(requestAs(user, { path, headers: [] }));
  const landing = { ...response, body: Buffer.from(user.landingPage()) };
  for (const page of home ? [home, landing] : [landing]) view.markLayout(await View.of(page));
  return view;
}

function judge(
  ownerResponse: ProbeResponse,
  response: ProbeResponse,
  ownerView: View,
  view: View,
  compare: () => Whose,
): Reading["whose"] {
  const data = ownerView.values.filter(isData);
  if (isSuccess(response)) {
    const whose = compare();
    // A file with no text in it, such as a picture, is still data.
    const isFile = whose === "empty" && !/^\s*([[{<]|$)/.test(bodyText(response));
    return isFile && sameBody(ownerResponse, response) ? "owner" : whose;
  }
  // The handler may run although the guard has refused.
  const whole = bodyText(ownerResponse).trim();
  const holdsAll =
    (whole.length >= LEAST_QUOTED_LENGTH && bodyText(response).includes(whole)) ||
    (data.length > 1 && data.every((value) => view.has(value)));
  if (holdsAll && data.length > 0) return "owner";
  return response.status >= 500 ? "unclear" : "refused";
}
