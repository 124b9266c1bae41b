import { setTimeout as sleep } from "node:timers/promises";
import { parseTarget, type Target } from "../../conformance/send/target.ts";
import { RawConnection } from "../../conformance/send/wire/connection.ts";
import { Child } from "./child.ts";
import type { Census } from "./server.ts";
import { expectAnswer, get, type Kind, kindOf, VISITS } from "./visits.ts";

export interface LoadFigures {
  /** Fewer than were asked for if time ran out, or too many answers were wrong. */
  requests: number;
  seconds: number;
  byKind: Partial<Record<Kind, number>>;
  wrongAnswers: string[];
  /** One after each tenth of the requests. */
  samples: (Census & { requests: number })[];
  closing: { inFlight: number; answered: number };
}

export const SAMPLES = 10;
const CONNECTIONS = 50;
const TIMEOUT_MS = 30_000;
/** Past this, more of the same tells nothing new. */
const MAX_WRONG_ANSWERS = 20;

/** Sends the mix to the TypeScript twin, and then closes it with requests in flight. */
export async function runLoad(requests: number, maxSeconds: number): Promise<LoadFigures> {
  const server = new Child(new URL("./server.ts", import.meta.url));
  const byKind: LoadFigures["byKind"] = {};
  const wrongAnswers: string[] = [];
  const samples: LoadFigures["samples"] = [];
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  const goesOn = (): boolean => seconds() < maxSeconds && wrongAnswers.length < MAX_WRONG_ANSWERS;
  let sent = 0;

  async function client(target: Target, until: number): Promise<void> {
    let kept: RawConnection | undefined;
    while (sent < until && goesOn()) {
      const n = sent++;
      const kind = kindOf(n);
      byKind[kind] = (byKind[kind] ?? 0) + 1;
      try {
        kept ??= await RawConnection.open(target);
        await VISITS[kind](kept, target, n);
      } catch (error) {
        wrongAnswers.push(`Request ${n} (${kind}): ${(error as Error).message}`);
        kept?.close();
        kept = undefined;
      }
    }
    kept?.close();
  }

  try {
    const target = parseTarget(await server.ask<string>("url"), { timeoutMs: TIMEOUT_MS });
    for (let sample = 1; sample <= SAMPLES && goesOn(); sample++) {
      const until = Math.round((requests * sample) / SAMPLES);
      await Promise.all(Array.from({ length: CONNECTIONS }, () => client(target, until)));
      samples.push({ requests: sent, ...(await server.ask<Census>("census")) });
    }
    const figures = { requests: sent, seconds: seconds(), byKind, wrongAnswers, samples };
    return { ...figures, closing: await closeInFlight(server, target) };
  } finally {
    server.end();
  }
}

async function closeInFlight(server: Child, target: Target): Promise<LoadFigures["closing"]> {
  const answers = Promise.allSettled(
    Array.from({ length: CONNECTIONS }, async (_, n) => {
      const connection = await RawConnection.open(target);
      connection.write(get(target, `/held/${n}`));
      await expectAnswer(connection, 200, `Goodbye, ${n}!`).finally(() => connection.close());
    }),
  );
  const deadline = performance.now() + TIMEOUT_MS;
  while ((await server.ask<number>("held")) < CONNECTIONS && performance.now() < deadline) {
    await sleep(10);
  }
  await server.ask("close");
  const answered = (await answers).filter(({ status }) => status === "fulfilled").length;
  return { inFlight: CONNECTIONS, answered };
}
