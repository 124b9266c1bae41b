import { bodyText } from "../../../model/exchange.ts";
import type { SignedInUser } from "../../../model/sessions.ts";
import { nameOf, type ProbeResponse } from "../../client/client.ts";
import { describeStatus, isRedirect, isSuccess, unlessLimited } from "../../client/responses.ts";
import { CheckSkipped, optional, phrase, theRoute } from "../../client/verdicts.ts";
import type { RouteContext } from "../../context/app.ts";
import { changeAfter, readResource } from "../../context/resource.ts";
import { type Rule, requireSendable } from "../../context/rule.ts";
import { recordAccess } from "../../users/access-table.ts";
import { requireSignedIn } from "../../users/signed-in.ts";
import { ownerAndOthers, privateWrite, requestAs } from "../../users/users.ts";

export default {
  id: "users/write-changes-nothing",
  level: "MUST",
  sentence: "Another user's write leaves the first user's resource as it was.",
  fix: "Check that the record belongs to the signed-in user before you change it, for every method.",
  page: "/conformance/sign-in/#check-that-users-are-kept-apart",
  scope: "route",
  phase: "writes",
  when: privateWrite,
  async check(context) {
    requireSendable(context.route);
    if (!context.options.allowWrites)
      throw new CheckSkipped("A write is sent only with --allow-writes.");
    const { owner, others } = ownerAndOthers(context);
    const notes: string[] = [];
    for (const user of others) notes.push(await tryWrite(context, owner, user));
    return notes.join(" ");
  },
} satisfies Rule;

async function tryWrite(
  context: RouteContext,
  owner: SignedInUser,
  user: SignedInUser,
): Promise<string> {
  const { client, route, evidence } = context;
  await requireSignedIn(context, user);
  const before = await readResource(evidence);
  if (!before) {
    throw new CheckSkipped(
      `No GET shows ${owner.name} the resource that this write would change, so it was not sent.`,
    );
  }
  const resource = before[1];
  // The HTML parser and the form reader load only for a run that writes.
  const { writeAs } = await import("../../users/write.ts");
  const { formFor } = await import("../../context/form.ts");
  const { request, mayLackToken } = await writeAs(context, user, resource);
  const response = unlessLimited(await client.send(request));
  const { status } = response;
  const facts = phrase`${theRoute(route.path, route.method)} answers ${user.name} with ${describeStatus(response)}`;
  recordAccess(route, user, { result: "unclear", status });

  const isAccepted = isSuccess(response) || isRedirect(response);
  const change = await changeAfter(context, before, isAccepted);
  if (change instanceof CheckSkipped) throw change;
  if (change !== undefined) {
    recordAccess(route, user, { result: "reached", status, wrong: true });
    throw client.failure(
      request,
      `${facts.text}, and for ${owner.name} ${nameOf(resource.request)} ${change}.`,
      {
        cause: "Another user's write changes the first user's resource.",
      },
    );
  }

  const isLikeRead = async (): Promise<boolean> => {
    const read = await optional(
      client.send(requestAs(user, { path: resource.request.path, headers: route.headers })),
    );
    return read?.status === status;
  };
  if (blamesCsrf(response) || (status === 403 && mayLackToken && !(await isLikeRead()))) {
    throw new CheckSkipped(
      phrase`${facts}, which may be a CSRF check. Give --path a page that holds the token, or send it under that user's headers.`,
    );
  }
  const isRefused = status === 403 || status === 404 || status === 401;
  const isDecided = isAccepted
    ? !formFor(context, response)
    : isRefused || (status < 500 && (await isLikeRead()));
  if (!isDecided) {
    throw new CheckSkipped(
      phrase`${facts}, so its body may have been turned down first. Give an example body in a document for --openapi.`,
    );
  }
  recordAccess(route, user, { result: isSuccess(response) ? "own" : "refused", status });
  return `${facts.text}, and ${resource.request.path} reads the same for ${owner.name}.`;
}

/** A page of the app's own has the word in its forms, so only the text between tags counts. */
function blamesCsrf(response: ProbeResponse): boolean {
  return response.status >= 400 && /[cx]srf/i.test(bodyText(response).replace(/<[^<>]*>/g, ""));
}
