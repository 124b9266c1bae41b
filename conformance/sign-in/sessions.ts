import type { Field } from "../model/exchange.ts";
import type { Sessions } from "../model/sessions.ts";
import type { User } from "../options/users.ts";
import type { Target } from "../send/target.ts";
import { requireAlive } from "../send/wire/liveness.ts";
import { Session, type SignInContext } from "./session.ts";

/** Signs the users in, one after the other, and gives the target as the first of them sees it. */
export async function signIn(users: Record<string, User>, context: SignInContext): Promise<Target> {
  await requireAlive(context.target, []);
  const all = Object.entries(users).map(
    ([name, user], index) => new Session(name, user, index === 0, context),
  );
  for (const session of all) await session.start();
  const sessionIn = (headers: readonly Field[]): Session | undefined =>
    all.find((session) => session.isIn(headers));
  const sessions: Sessions = {
    users: all,
    latest: (headers) => sessionIn(headers)?.latest(headers) ?? headers,
    keepAlive: (headers, send, isExpected) =>
      sessionIn(headers)?.keepAlive(send, isExpected) ?? send(),
    hide: (secret) => context.onSecret(["token", secret]),
  };
  return { ...context.target, headers: all[0]?.headers ?? context.target.headers, sessions };
}
