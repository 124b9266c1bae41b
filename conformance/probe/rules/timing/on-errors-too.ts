import { judgeOnErrors } from "../../context/headers-on-errors.ts";
import { gatherErrors, timedResponses } from "../../context/pages.ts";
import type { Rule } from "../../context/rule.ts";

export default {
  id: "timing/on-errors-too",
  level: "SHOULD",
  sentence: "Refusals and errors have the timing header too.",
  fix: "Move the timer ahead of the guard, the router and the error middleware, and set the header in a finally block.",
  page: "/conformance/probe/#check-the-order-of-middleware",
  remedy: "move",
  scope: "app",
  phase: "review",
  async check(app) {
    await gatherErrors(app);
    const { name } = await timedResponses(app);
    const group = { noun: "a timing header", names: [name], partial: true };
    return judgeOnErrors(app.client, app.client.seen, group, app.path);
  },
} satisfies Rule;
