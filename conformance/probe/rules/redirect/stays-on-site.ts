import { headerValue } from "../../../model/exchange.ts";
import { describeStatus, destinationOf, unlessLimited } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { slashRedirects } from "../../context/pages.ts";
import type { Rule } from "../../context/rule.ts";

/** Only ever part of a path. Nothing is sent there. */
const OTHER_HOST = "vox-conformance.invalid";

export default {
  id: "redirect/stays-on-site",
  level: "SHOULD",
  sentence: "A redirect that adds or drops a slash stays on the site.",
  fix: "In the middleware that tidies slashes, reduce the slashes and backslashes at the start of the path to one slash.",
  page: "/conformance/probe-rules/#redirects",
  scope: "app",
  phase: "signed-in",
  when: {
    needs: "`--path` or a route",
    holds: ({ path, routes }) => path !== "/" || routes.length > 0,
  },
  async check(app) {
    const { client } = app;
    const [redirect] = await slashRedirects(app);
    if (!redirect) throw new CheckSkipped("No redirect adds or drops a slash.");
    const end = /\/(\?|$)/.test(redirect.request.path) ? "/" : "";
    // A browser reads each start as that of a host. The last leads a file server back to a real
    // folder.
    const folder = redirect.request.path.replace(/\?.*/s, "");
    for (const path of [
      `//${OTHER_HOST}${end}`,
      `/\\${OTHER_HOST}${end}`,
      `//${OTHER_HOST}/%2e%2e${folder}`,
    ]) {
      const response = unlessLimited(await client.send({ ...redirect.request, path }));
      if (
        destinationOf(response)?.hostname !== OTHER_HOST ||
        !headerValue(response.headers, "Location")?.includes(OTHER_HOST)
      )
        continue;
      const message = `${path} answers ${describeStatus(response)}, so a link to your site can lead a visitor to any other.`;
      throw client.failure(response.request, message);
    }
  },
} satisfies Rule;
