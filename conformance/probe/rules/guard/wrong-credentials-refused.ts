import { type Rule, withCredentials } from "../../context/rule.ts";
import { judgeRefusal } from "../../evidence/attempts.ts";

export default {
  id: "guard/wrong-credentials-refused",
  level: "MUST",
  sentence: "A request with wrong credentials is refused.",
  fix: "Verify the credentials, not just that there are some. When they are wrong, answer 401, 403 or a redirect, and return.",
  page: "/middleware/#end-a-request-early",
  scope: "route",
  phase: "wrong-credentials",
  when: withCredentials,
  check: async ({ evidence }) => judgeRefusal(evidence, [await evidence.wrong()]),
} satisfies Rule;
