import { describeStatus } from "../../client/responses.ts";
import { CheckWarning } from "../../client/verdicts.ts";
import type { Rule } from "../../context/rule.ts";
import { proofOfSignIn } from "../../users/signed-in.ts";
import { inTurn, ownerAndOthers, usersOf } from "../../users/users.ts";

export default {
  id: "users/second-user-signed-in",
  level: "SHOULD",
  sentence: "The server tells each other user from a visitor.",
  fix: "Check that user's credentials. If they are right, list a page that the user may open under guard, such as /me.",
  page: "/conformance/sign-in/#check-that-users-are-kept-apart",
  scope: "app",
  phase: "refusals",
  when: {
    needs: "A guarded route, two users",
    holds: (app) => usersOf(app).length > 1 && app.guards.length > 0,
  },
  async check(app) {
    const notes: string[] = [];
    for (const user of ownerAndOthers(app).others) {
      const proof = await inTurn(app, () => proofOfSignIn(app, user));
      if (!proof) {
        throw new CheckWarning({
          message: `The credentials of ${user.name} open nothing, so a refusal of them proves nothing.`,
        });
      }
      const { response, isOpen } = proof;
      notes.push(
        isOpen
          ? `${user.name} opens ${response.request.path}.`
          : `${user.name} opens none of the routes, but gets ${describeStatus(response)} from ${response.request.path}, which no visitor does.`,
      );
    }
    return notes.join(" ");
  },
} satisfies Rule;
