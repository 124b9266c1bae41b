import { isSuccess } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { pagesOf } from "../../context/pages.ts";
import { given, type Rule } from "../../context/rule.ts";
import { type Cors, STRANGER, takesCookies } from "../../cors/cors.ts";

export default {
  id: "cors/strangers-kept-out",
  level: "SHOULD",
  sentence: "No other origin may read answers with the user's credentials.",
  fix: "In the CORS middleware, compare the whole Origin with a list. Do not echo it, or match only its start or end.",
  page: "/recipes/cors/#keep-other-origins-out",
  scope: "app",
  phase: "signed-in",
  when: given("origin", "--origin"),
  async check(app) {
    const cors = app.cors as Cors;
    const pages = await pagesOf(app);
    const [, scheme, host = ""] = /^(.*?:\/\/)(.*?)(:\d+)?$/.exec(cors.origin) ?? [];
    // A list that is matched by its start or its end lets these in, and a sandboxed frame sends null.
    const lookalikes = [
      `${scheme}${host}.vox-conformance.invalid`,
      `${scheme}vox-conformance-${host.split(".").slice(-2).join(".")}`,
      "null",
    ];
    const requests = pages.map(({ request }) => request);
    const allowing = cors.seen().find((each) => isSuccess(each) && cors.allows(each))?.request;
    // One list serves every route, so one route is enough to try its edges.
    const one = requests.filter(({ path }) => path === (allowing ?? requests[0])?.path).slice(0, 1);
    let answered = 0;
    for (const origin of [STRANGER, ...lookalikes]) {
      const responses = await cors.sendAll(
        origin === STRANGER ? requests : one,
        app.options.jobs,
        origin,
      );
      answered += responses.length;
      const open = responses.find((response) => takesCookies(response, origin));
      if (!open) continue;
      const message = `${open.request.path} allows the origin ${origin} with credentials, so another site can read a signed-in user's answers.`;
      throw app.client.failure(open.request, message);
    }
    if (answered === 0) throw new CheckSkipped("No path gave a proper answer.");
    return "Other origins may not read answers with credentials.";
  },
} satisfies Rule;
