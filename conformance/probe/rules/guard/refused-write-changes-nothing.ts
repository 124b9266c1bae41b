import { CheckFailed } from "../../../model/check.ts";
import { nameOf, type ProbeResponse } from "../../client/client.ts";
import { describeStatus } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { allowedWrite, type Rule } from "../../context/rule.ts";
import { OPEN_WRITE, wentThrough, writeTrial } from "../../context/write-trial.ts";

export default {
  id: "guard/refused-write-changes-nothing",
  level: "MUST",
  sentence: "A write without credentials leaves the resource as it was.",
  fix: "Run the guard first, and return when it refuses. If your framework runs a route before its middleware, wrap the handler, as in chain(guard, handler).",
  page: "/conformance/probe/#check-that-a-refused-write-changes-nothing",
  remedy: "stop",
  scope: "route",
  phase: "writes",
  when: allowedWrite,
  async check(context) {
    const { write, response, before, change, doubt } = await writeTrial(context);
    if (doubt) throw doubt;
    if (change instanceof CheckSkipped) throw change;
    const read = (before as ProbeResponse).request;
    if (change === undefined) return `${read.path} reads the same after the write.`;
    const got = response instanceof CheckFailed ? "no proper answer" : describeStatus(response);
    const message = `${nameOf(write)} got ${got} without credentials, and ${nameOf(read)} ${change}. So the handler ran.`;
    const cause = wentThrough(response)
      ? OPEN_WRITE
      : "The guard refuses a write, and its handler runs all the same.";
    throw context.client.failure(write, message, { cause });
  },
} satisfies Rule;
