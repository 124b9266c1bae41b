import type { ProbeResponse } from "../../client/client.ts";
import { isSuccess, unlessLimited } from "../../client/responses.ts";
import { CheckSkipped, phrase } from "../../client/verdicts.ts";
import type { RouteContext } from "../../context/app.ts";
import type { Rule } from "../../context/rule.ts";
import { type Reading, readings } from "../../users/reading.ts";
import { requireSignedIn } from "../../users/signed-in.ts";
import { inTurn, namesOf, privateRead } from "../../users/users.ts";
import { mentions, namePattern, type Value } from "../../users/values.ts";
import { View } from "../../users/view.ts";

const ROUNDS = 4;
/** Whether each request of a round is the owner's. The next round is the reverse. */
const ROUND = [true, false, true, false];

export default {
  id: "users/no-mix-up-at-once",
  level: "MUST",
  sentence: "When two users ask at the same time, neither gets the other's answer.",
  fix: "Keep the signed-in user on the request or its context, and not in a variable that requests share.",
  page: "/conformance/sign-in/#check-that-users-are-kept-apart",
  scope: "route",
  phase: "refusals",
  when: privateRead,
  async check(context) {
    const reading = (await readings(context)).find(isDistinct);
    if (!reading) {
      throw new CheckSkipped(
        phrase`The users' answers from ${context.evidence.name} cannot be told apart, even when they ask in turn.`,
      );
    }
    return inTurn(context, async () => {
      await requireSignedIn(context, reading.user);
      for (let round = 0; round < ROUNDS; round++)
        await sendTogether(
          context,
          reading,
          ROUND.map((isOwner) => isOwner === (round % 2 === 0)),
        );
      return `${ROUNDS * ROUND.length} requests by ${reading.owner.name} and ${reading.user.name}, ${ROUND.length} at a time, each got their own answer.`;
    });
  },
} satisfies Rule;

function isDistinct({ whose, response, ownerView, view }: Reading): boolean {
  if (whose !== "unclear" && whose !== "empty") return whose === "own" || whose === "refused";
  return isSuccess(response) && shownOnlyTo(ownerView, view).length > 0;
}

/** Attributes are left out: a CSRF token follows the session, and stays right when the user is wrong. */
function shownOnlyTo(view: View, other: View): Value[] {
  return view.minus(other).filter(({ role, key }) => role !== "detail" || key !== "");
}

/** One user, and what they get when nobody else asks. */
type Alone = Pick<Reading, "user" | "response" | "view">;

async function sendTogether(
  context: RouteContext,
  reading: Reading,
  turns: boolean[],
): Promise<void> {
  const { client, evidence } = context;
  const owner = { user: reading.owner, response: reading.ownerResponse, view: reading.ownerView };
  const sent = turns.map(async (isOwner) => {
    const [own, other]: [Alone, Alone] = isOwner ? [owner, reading] : [reading, owner];
    return { own, other, response: await client.send(own.response.request) };
  });
  for (const { own, other, response } of await Promise.all(sent)) {
    if (await isMixedUp(context, response, own, other)) {
      throw client.failure(
        response.request,
        phrase`When both ask for ${evidence.name} at once, ${own.user.name} gets the answer for ${other.user.name}.`,
      );
    }
    if (unlessLimited(response).status !== own.response.status) {
      throw new CheckSkipped(
        phrase`${evidence.name} answers ${response.status} when ${turns.length} requests come at once.`,
      );
    }
  }
}

async function isMixedUp(
  context: RouteContext,
  response: ProbeResponse,
  own: Alone,
  other: Alone,
): Promise<boolean> {
  if (own.response.status !== other.response.status)
    return response.status === other.response.status;
  if (!isSuccess(response)) return false;
  const view = await View.of(response);
  const othersValues = shownOnlyTo(other.view, own.view);
  // The other user may have nothing of their own, as with an empty list.
  if (othersValues.length === 0)
    return shownOnlyTo(own.view, other.view).every((value) => !view.has(value));
  const found = othersValues.filter((value) => view.has(value));
  const name = namePattern(namesOf(context, other.user));
  // One value may match by chance, unless it is the other user's name.
  return found.length * 2 > othersValues.length || found.some((value) => mentions(value, name));
}
