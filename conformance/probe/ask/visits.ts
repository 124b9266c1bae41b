import { setTimeout as sleep } from "node:timers/promises";
import { NoAnswer } from "../../send/no-answer.ts";
import { StrayBytes } from "../../send/wire/connection.ts";
import { Undecided } from "../rules/check.ts";
import { type Answer, type Line, nameOf, type Prober, type Question } from "./prober.ts";

/** A request, and what became of its connection when another request followed. */
export interface Visit {
  answer: Answer;
  /** `ended` was announced and `dropped` was not. */
  sequel: Answer | "ended" | "dropped" | "stalled" | "untried";
}

interface Manner {
  /** The request that follows. Default: the same again. */
  errand?: (() => Question | undefined) | undefined;
  pauseMs?: number;
  /** Takes bytes after the end of the answer for more of its body, not for a failure. */
  lenient?: boolean;
}

/** Bytes that an answer should not have had show where the next one ought to start. */
export function visit(prober: Prober, question: Question, manner: Manner = {}): Promise<Visit> {
  return prober.talk(question, async (line) => {
    const answer = await line.ask(question);
    if (prober.stalls && line.stray().length === 0) return { answer, sequel: "untried" };
    if (manner.pauseMs) await sleep(manner.pauseMs);
    const errand = answer.last ? undefined : manner.errand?.();
    try {
      return { answer, sequel: await follow(prober, line, errand ?? question) };
    } catch (error) {
      if (error instanceof StrayBytes && manner.lenient) {
        const body = Buffer.concat([answer.body, line.stray()]);
        return { answer: { ...answer, body }, sequel: "untried" };
      }
      if (!(error instanceof NoAnswer) || error instanceof StrayBytes) throw error;
      // What goes wrong with an errand says nothing about this question.
      if (errand) return { answer, sequel: "untried" };
      if (error.kind === "closed") return { answer, sequel: "dropped" };
      if (error.kind !== "timeout") throw error;
      prober.stalls = true;
      return { answer, sequel: "stalled" };
    }
  });
}

async function follow(prober: Prober, line: Line, question: Question): Promise<Visit["sequel"]> {
  const sequel = await line.follow(question);
  if (sequel !== "lingered") return sequel;
  prober.stalls = true;
  return "ended";
}

/** Visits each path once for each method, however many checks want to know. */
export class Visits {
  readonly #prober: Prober;
  readonly #home: string;
  readonly #made = new Map<string, Visit>();
  /** Any request will do to follow another, so it may as well be one that the run has a use for. */
  readonly errand: Manner["errand"];

  /** The checks of `home` compare two of its answers, so no errand follows a GET of it. */
  constructor(prober: Prober, home: string, errand?: Manner["errand"]) {
    this.#prober = prober;
    this.#home = home;
    this.errand = errand;
  }

  async to(path: string, method: "GET" | "HEAD" = "GET"): Promise<Visit> {
    const question = { method, path };
    const errand = path === this.#home && method === "GET" ? undefined : this.errand;
    const made =
      this.#made.get(nameOf(question)) ?? (await visit(this.#prober, question, { errand }));
    this.#made.set(nameOf(question), made);
    return made;
  }

  /** The visits to those of the paths that have not already failed a check. */
  async toAny(paths: string[]): Promise<Visit[]> {
    const visits: Visit[] = [];
    for (const path of paths) {
      if (this.#prober.isAnswerable({ path })) visits.push(await this.to(path));
    }
    if (visits.length > 0) return visits;
    throw new Undecided("No path gave a proper answer earlier.");
  }
}

/** The answers to the visit's own question. */
export function answersOf({ answer, sequel }: Visit): [Answer, ...Answer[]] {
  const repeated = typeof sequel !== "string" && sequel.question === answer.question;
  return repeated ? [answer, sequel] : [answer];
}

export function sameBody(one: Answer, other: Answer): boolean {
  return Buffer.compare(one.body, other.body) === 0;
}
