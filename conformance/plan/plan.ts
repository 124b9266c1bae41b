import type { AccessTable } from "../model/access.ts";
import type { CheckInfo, Outcome, Profile, Verdict } from "../model/check.ts";
import type { Client } from "../send/client.ts";
import type { Target } from "../send/target.ts";

/** Suite, probe and docs each make a list of these for the one runner. */
export interface Check extends CheckInfo {
  /** It starts when every earlier check has ended, and no later one starts until it has. */
  alone?: boolean;
  /** It may overlap only the checks beside it that have the same stage. */
  stage?: string;
  perform(client: Client): Promise<Verdict>;
}

export type Mode = "suite" | "probe" | "docs";

/** What a plan adds to the report once its outcomes are known. */
export interface Findings {
  /** The line that the report leads with. */
  lead?: string | undefined;
  notes?: string[] | undefined;
  /** Why the run proves nothing although checks ran. It exits with 2, unless a failure makes that 1. */
  untested?: string | undefined;
  /** A sentence for the end of the last line, such as how many guards went unchecked. */
  caveat?: string | undefined;
  access?: AccessTable | undefined;
  /** Takes the place of all the outcomes, as when `--update` has mended a failure. */
  outcomes?: Outcome[] | undefined;
  updates?: PageUpdate[] | undefined;
}

/** What `--update` changed in one page. */
export interface PageUpdate {
  file: string;
  /** A unified diff. */
  diff: string;
}

/** What a source of checks hands to the runner. */
export interface Plan {
  mode: Mode;
  target: Target;
  /** What the server says about itself, if it hosts the examples. */
  server?: { name: string; version: string; profile: Profile };
  checks: Check[];
  /** How many checks may run at once. They start in order. */
  concurrency: number;
  /** Each check gets connections of its own, so that one's broken response cannot fail another. */
  isolated?: boolean;
  /** Every page that was read, as `CheckInfo.file` spells it, even one that holds no check. */
  files?: string[];
  /** The `--var` names whose values go only into paths. A report may show those. */
  pathVars?: string[];
  /** Said after the results, such as which flags would check more. */
  notes?: string[];
  /** Gets the outcomes of the checks that `--only` and `--skip` left. */
  summarise?(
    outcomes: readonly Outcome[],
    redact: (text: string) => string,
  ): Findings | Promise<Findings>;
}
