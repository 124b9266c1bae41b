import { IN_QUERY } from "../../../model/query-fields.ts";
import { listOf } from "../../../text/wording.ts";
import type { ProbeRequest } from "../../client/client.ts";
import { describeStatus } from "../../client/responses.ts";
import { CheckSkipped, phrase } from "../../client/verdicts.ts";
import type { RouteContext } from "../../context/app.ts";
import { type Rule, withCredentials } from "../../context/rule.ts";
import { credentialsFrom } from "../../evidence/credentials.ts";
import { withRouteHeaders } from "../../routes/route.ts";

export default {
  id: "routes/each-credential-needed",
  level: "MUST",
  sentence:
    "Where the document requires several credentials together, the guard verifies each one.",
  fix: "Make the guard verify each credential. If any one is meant to be enough, give each its own item in the document's security list.",
  page: "/conformance/openapi/#credentials",
  scope: "route",
  phase: "wrong-credentials",
  when: {
    needs: "`--openapi`, several schemes in one requirement",
    holds: (context) => withCredentials.holds(context) && context.route.neededTogether,
  },
  async check(context) {
    const { client, route, evidence } = context;
    const names = route.neededTogether ?? [];
    const absent = names.filter((name) => !isGiven(context, name)).map(shown);
    if (absent.length > 0) {
      throw new CheckSkipped(`The document also requires ${listOf(absent)}, which the run lacks.`);
    }
    await evidence.samples();

    const ignored: { name: string; request: ProbeRequest }[] = [];
    for (const name of names) {
      for (const request of requestsWithout(context, name)) {
        const response = await client.send(request);
        const access = await evidence.access(response);
        if (access === "unclear") {
          throw new CheckSkipped(
            phrase`Without the right ${shown(name)}, ${evidence.name} answers ${describeStatus(response)}, which may not be the guard's doing.`,
          );
        }
        if (access !== "open") continue;
        ignored.push({ name, request });
        break;
      }
    }
    const [first] = ignored;
    if (!first) {
      await evidence.confirmAccess();
      return `${route.path} needs each of ${listOf(names.map(shown))}.`;
    }
    // Many documents list two schemes in one requirement, and mean that either will do.
    if (ignored.length === names.length) {
      const words = phrase`The document requires ${listOf(names.map(shown))} together, but ${evidence.name} opens without any one of them.`;
      throw client.warning(first.request, words);
    }
    const how = first.request.shown ? "with a wrong one" : "without it";
    const words = phrase`The document requires ${shown(first.name)}, but ${evidence.name} opens ${how}.`;
    throw client.failure(first.request, words);
  },
} satisfies Rule;

function shown(name: string): string {
  return name.startsWith(IN_QUERY) ? name.slice(IN_QUERY.length) : name;
}

/** A name is that of a field, or else of a cookie. */
function isGiven({ evidence }: RouteContext, name: string): boolean {
  return evidence.credentials.right.some(
    ([field, value]) =>
      field.toLowerCase() === name.toLowerCase() ||
      (/^cookie$/i.test(field) && value.split(/; */).some((pair) => pair.startsWith(`${name}=`))),
  );
}

/** The request with every credential right but one, which is first left out and then wrong. */
function requestsWithout(context: RouteContext, name: string): ProbeRequest[] {
  const { route, evidence } = context;
  const { missing, wrong, wrongShown } = credentialsFrom(evidence.credentials.right, name);
  // Marked synthetic, so that no other rule takes it for a request with no credentials at all.
  const base = { method: route.method, path: route.path, synthetic: true };
  const own = (fields: typeof missing): typeof missing => withRouteHeaders(route.headers, fields);
  const withWrong = { ...base, headers: own(wrong), shown: own(wrongShown) };
  return [{ ...base, headers: own(missing) }, ...(context.maySendWrong(route) ? [withWrong] : [])];
}
