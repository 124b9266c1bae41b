import { unlessLimited } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { given, type Rule } from "../../context/rule.ts";

export default {
  id: "errors/failure-answered",
  level: "MUST",
  sentence: "A handler that fails still gives one whole response.",
  fix: "Add a middleware that catches what handlers throw, and answers 500.",
  page: "/conformance/probe-rules/#errors",
  scope: "app",
  phase: "signed-in",
  when: given("error", "--error"),
  async check({ visits, options: { error = "" } }) {
    const { status } = unlessLimited((await visits.to(error)).response);
    if (status >= 500) return `${error} gets one whole response, a ${status}.`;
    throw new CheckSkipped(`${error} answered ${status}, so no handler failed.`);
  },
} satisfies Rule;
