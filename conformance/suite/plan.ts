import { DISCOVERY_PATH } from "../model/contract.ts";
import type { SuiteOptions } from "../options/options.ts";
import type { Plan } from "../plan/plan.ts";
import { siteLink } from "../plan/site.ts";
import { type Target, urlOf } from "../send/target.ts";
import { InputError } from "../text/input-error.ts";
import { suiteChecks } from "./checks.ts";
import { discoverHost, type Host } from "./host.ts";
import { loadManual } from "./manual/load.ts";

/** Most of a check's time is a wait that its example makes on purpose. */
const CONCURRENCY = 8;

export async function planSuite(target: Target, options: SuiteOptions = {}): Promise<Plan> {
  const found = await discoverHost(target);
  if ("host" in found) return planForHost(target, found.host, options);
  const url = urlOf(target);
  if ("noAnswer" in found) throw new InputError(`${url} cannot be tested. ${found.noAnswer}`);
  throw new InputError(
    `${url} does not host the examples: GET ${DISCOVERY_PATH} ${found.instead}. ` +
      `For an ordinary app, run "conformance probe ${url}". To host them, see ${siteLink("/conformance/porting/")}`,
  );
}

export function planForHost(target: Target, host: Host, options: SuiteOptions = {}): Plan {
  const profile = options.profile ?? host.profile ?? "vox";
  return {
    mode: "suite",
    target,
    server: { name: host.name, version: host.version, profile },
    checks: suiteChecks(loadManual(), profile, host.examples),
    concurrency: CONCURRENCY,
    isolated: true,
  };
}
