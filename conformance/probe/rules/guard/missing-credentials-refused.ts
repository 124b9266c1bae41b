import { guardedRead, type Rule } from "../../context/rule.ts";
import { judgeRefusal } from "../../evidence/attempts.ts";

export default {
  id: "guard/missing-credentials-refused",
  level: "MUST",
  sentence: "A request without credentials is refused.",
  fix: "Put the guard in front of the handler. When the credentials are absent, answer 401, 403 or a redirect, and return.",
  page: "/middleware/#end-a-request-early",
  scope: "route",
  phase: "refusals",
  when: guardedRead,
  check: async ({ evidence }) => judgeRefusal(evidence, await evidence.missing()),
} satisfies Rule;
