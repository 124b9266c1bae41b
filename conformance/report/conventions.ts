import type { Outcome } from "../model/check.ts";

/** The manual describes these two hosts, so a convention that they break is a fault. */
const DESCRIBED = /^(vox|reference)$/i;

/** Whether the host of this name is another framework, which may have conventions of its own. */
export function isOtherFramework(host: string | undefined): boolean {
  return host !== undefined && !DESCRIBED.test(host);
}

/** Whether another framework failed a check that is only a convention of Vox. */
export function differs(outcome: Outcome, host: string | undefined): boolean {
  // A report from an earlier release marks no check either way.
  return outcome.status === "failed" && outcome.portable === false && isOtherFramework(host);
}
