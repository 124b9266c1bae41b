import { CheckFailed, type Outcome } from "../model/check.ts";
import type { RunOptions } from "../options/options.ts";
import type { Check, Plan } from "../plan/plan.ts";
import type { Redact } from "../report/hide.ts";
import { redactAndTruncate } from "../report/truncate.ts";
import { Client } from "../send/client.ts";
import { type NetworkErrorKind, NoAnswer } from "../send/no-answer.ts";
import type { Target } from "../send/target.ts";
import { checkAlive } from "../send/wire/liveness.ts";
import { InputError } from "../text/input-error.ts";

interface PlanResult {
  /** One for each check, in the plan's order. */
  outcomes: Outcome[];
  /** Why the run ended early, if it did. */
  interrupted?: string;
}

type PerformOptions = Pick<RunOptions, "onProgress"> & { redact?: Redact };

const GONE: Partial<Record<NetworkErrorKind, string>> = {
  unreachable: "went away",
  timeout: "stopped answering",
};

/** Performs a plan's checks, and stops early if the server goes away. */
export async function performPlan(
  { target, checks, concurrency, isolated }: Plan,
  { redact = (text) => text, onProgress }: PerformOptions = {},
): Promise<PlanResult> {
  const outcomes: Outcome[] = [];
  const shared = isolated ? undefined : new Client(target);
  let done = 0;
  let interrupted: string | undefined;

  async function performCheck({ perform, alone, stage, ...info }: Check): Promise<Outcome> {
    const abandoned: Outcome = {
      ...info,
      status: "skipped",
      reason: "The server was gone.",
      abandoned: true,
    };
    if (interrupted) return abandoned;
    const client = shared ?? new Client(target);
    try {
      return { ...info, ...(await perform(client)) };
    } catch (error) {
      if (!(error instanceof CheckFailed)) throw error;
      const outage =
        error instanceof NoAnswer && !interrupted ? await confirmOutage(target, error) : undefined;
      if (outage?.kind === "protocol") throw new InputError(outage.message);
      const gone = outage && GONE[outage.kind];
      if (interrupted && error instanceof NoAnswer) return abandoned;
      if (gone) interrupted = `The server ${gone} during ${info.id}, so the run ended there.`;
      return { ...info, status: "failed", failure: error.failure };
    } finally {
      if (!shared) client.close();
    }
  }

  async function work(queue: Iterable<[number, Check]>): Promise<void> {
    for (const [index, check] of queue) {
      outcomes[index] = redactAndTruncate(await performCheck(check), redact);
      onProgress?.(++done, checks.length);
    }
  }

  try {
    for (const batch of batchesOf(checks)) {
      const queue = batch.values();
      const workers = Math.min(concurrency, batch.length);
      await Promise.all(Array.from({ length: workers }, () => work(queue)));
    }
  } finally {
    shared?.close();
  }
  return { outcomes, ...(interrupted && { interrupted }) };
}

/** The runs of checks that may overlap, each check with its place in the plan. */
function batchesOf(checks: readonly Check[]): [number, Check][][] {
  const batches: [number, Check][][] = [];
  for (const [index, check] of checks.entries()) {
    const before = checks[index - 1];
    if (!before || check.alone || before.alone || check.stage !== before.stage) batches.push([]);
    batches.at(-1)?.push([index, check]);
  }
  return batches;
}

/** Tells one bad answer from a server that will give no more. */
async function confirmOutage(target: Target, { kind }: NoAnswer): Promise<NoAnswer | undefined> {
  return /^(unreachable|protocol|closed|timeout)$/.test(kind) ? checkAlive(target) : undefined;
}
