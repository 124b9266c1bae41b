import { judgeOnErrors } from "../../context/headers-on-errors.ts";
import { gatherErrors } from "../../context/pages.ts";
import type { Rule } from "../../context/rule.ts";

const SECURITY_HEADERS = [
  "Content-Security-Policy",
  "Cross-Origin-Opener-Policy",
  "Cross-Origin-Resource-Policy",
  "Permissions-Policy",
  "Referrer-Policy",
  "Strict-Transport-Security",
  "X-Content-Type-Options",
  "X-Frame-Options",
];

export default {
  id: "security-headers/on-errors-too",
  level: "SHOULD",
  sentence: "Refusals and errors have the security headers that successes have.",
  fix: "Move the middleware that sets security headers ahead of the guard, the router and the error middleware.",
  page: "/conformance/probe/#check-the-order-of-middleware",
  remedy: "move",
  scope: "app",
  phase: "review",
  async check(app) {
    await gatherErrors(app);
    const group = { noun: "security headers", names: SECURITY_HEADERS, partial: false };
    return judgeOnErrors(app.client, app.client.seen, group, app.path);
  },
} satisfies Rule;
