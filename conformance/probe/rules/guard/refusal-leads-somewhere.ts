import { valuesOf, withHeaders } from "../../../model/exchange.ts";
import { isRedirect, nextPath } from "../../client/responses.ts";
import { CheckSkipped, phrase } from "../../client/verdicts.ts";
import { guardedGet, type Rule } from "../../context/rule.ts";

const MOST_HOPS = 4;

export default {
  id: "guard/refusal-leads-somewhere",
  level: "SHOULD",
  sentence: "A refusal that redirects leads to a page, not round in a circle.",
  fix: "The guard covers the sign-in page too. Put that page ahead of the guard, or on its list of public paths.",
  page: "/conformance/probe-rules/#redirects",
  scope: "route",
  phase: "refusals",
  when: guardedGet,
  // Follows the refusal as a browser would, with the cookies that it is given, but never off the
  // target.
  async check({ client, route, evidence }) {
    const [refusal] = (await evidence.samples()).missing;
    if (!isRedirect(refusal)) return "The refusal is no redirect.";
    const { headers: shown = [] } = refusal.request;
    const jar = new Map<string, string>();
    const trail = [route.path];
    let response = refusal;
    while (isRedirect(response) && trail.length <= MOST_HOPS) {
      const path = nextPath(response, client.target);
      if (!path) return "The refusal leads off this server, where the probe does not follow.";
      for (const line of valuesOf(response.headers, "Set-Cookie")) {
        jar.set(line.replace(/=.*/, ""), line.replace(/;.*/, ""));
      }
      const cookies = [...valuesOf(shown, "Cookie"), ...jar.values()].join("; ");
      const headers = withHeaders(shown, cookies ? [["Cookie", cookies]] : []);
      const next = await evidence.compare({
        path,
        headers,
        shown,
        unauthenticated: true,
        synthetic: true,
      });
      if (!next)
        throw new CheckSkipped("The page that the refusal leads to gave no proper answer.");
      response = next;
      trail.push(path.replace(/\?.*/s, ""));
    }
    const end = trail.at(-1) as string;
    if (!isRedirect(response)) return `The refusal leads to ${end}, a ${response.status}.`;
    if (trail.indexOf(end) === trail.length - 1) {
      throw new CheckSkipped(`The refusal is still redirecting after ${MOST_HOPS} steps.`);
    }
    const words = phrase`Without credentials ${evidence.name} leads to ${end}, which redirects back to itself.`;
    throw client.failure(refusal.request, words);
  },
} satisfies Rule;
