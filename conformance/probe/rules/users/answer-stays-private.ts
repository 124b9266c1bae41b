import { describeStatus } from "../../client/responses.ts";
import { CheckSkipped, phrase } from "../../client/verdicts.ts";
import type { RouteContext } from "../../context/app.ts";
import type { Rule } from "../../context/rule.ts";
import { type Reading, readings } from "../../users/reading.ts";
import { requireSignedIn } from "../../users/signed-in.ts";
import { inTurn, privateRead } from "../../users/users.ts";

export default {
  id: "users/answer-stays-private",
  level: "MUST",
  sentence: "No other user gets the first user's answer.",
  fix: "Check that the record or the page belongs to the signed-in user, and put the user in the key of any cache. If neither user has data here yet, give the first some. If every user may see this answer, list the route under guard and not private.",
  page: "/conformance/sign-in/#check-that-users-are-kept-apart",
  scope: "route",
  phase: "refusals",
  when: privateRead,
  async check(context) {
    const { client, evidence } = context;
    const all = await readings(context);
    const leak =
      all.find(({ whose }) => whose === "owner") ??
      all.find(({ whose }) => whose === "likely-owner");
    if (leak) {
      const { owner, user, response, whose } = leak;
      const got = phrase`${evidence.name} answers ${user.name} with ${describeStatus(response)}`;
      throw whose === "owner"
        ? client.failure(response.request, phrase`${got} and the data that ${owner.name} gets.`)
        : client.warning(response.request, phrase`${got} and much of what ${owner.name} gets.`);
    }
    const notes: string[] = [];
    for (const reading of all) notes.push(await describePass(context, reading));
    return notes.join(" ");
  },
} satisfies Rule;

async function describePass(
  context: RouteContext,
  { owner, user, response, whose }: Reading,
): Promise<string> {
  const { name } = context.evidence;
  if (response.status >= 500)
    throw new CheckSkipped(phrase`${name} answers ${user.name} with ${response.status}.`);
  if (whose === "empty" || whose === "unclear") {
    throw new CheckSkipped(
      phrase`Nothing at ${name} tells the data of ${owner.name} from that of ${user.name}. Give each some data of their own.`,
    );
  }
  await inTurn(context, () => requireSignedIn(context, user));
  return whose === "own"
    ? `${user.name} gets another answer than ${owner.name}.`
    : `${user.name} gets ${describeStatus(response)}.`;
}
