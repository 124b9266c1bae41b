import { InputError } from "../input-error.ts";
import type { Plan } from "../run/plan.ts";
import type { Target } from "../send/target.ts";

export interface ProbeOptions {
  /** A path that anyone may fetch. Default: `/`. */
  path?: string | undefined;
  /** A path that needs the target's headers as credentials. */
  guard?: string | undefined;
  /** A path whose handler takes a while. */
  slow?: string | undefined;
  timingHeader?: string | undefined;
}

export async function planProbe(_target: Target, _options: ProbeOptions = {}): Promise<Plan> {
  throw new InputError("The probe is not built yet.");
}
