import { CheckFailed, type Failure } from "../../model/check.ts";
import { type Field, type HttpRequest, SAFE_METHODS } from "../../model/exchange.ts";
import { type CloseKind, Conversation, type Delivery } from "../../plan/conversation.ts";
import { Client } from "../../send/client.ts";
import { NoAnswer } from "../../send/no-answer.ts";
import type { Target } from "../../send/target.ts";
import { asShown } from "../../send/unpack.ts";
import type { RawResponse } from "../../send/wire/connection.ts";
import type { Head } from "../../send/wire/head.ts";
import { checkAlive } from "../../send/wire/liveness.ts";
import { serialise } from "../../send/wire/serialise.ts";
import { ifAny, UNANSWERED, Undecided } from "../rules/check.ts";

/** Answers are kept for comparing, so their size has a lower limit than reading them has. */
const KEPT_BODY_BYTES = 1024 * 1024;

export interface Question {
  /** Default: GET. */
  method?: string;
  path: string;
  /** Sent in place of the target's headers. */
  headers?: Field[];
  /** What a report shows in place of `headers`. */
  shown?: Field[];
  body?: string;
  /** It lacks the right credentials on purpose. */
  intruder?: boolean;
  /** No ordinary client asks this, so a server or a proxy may answer before any middleware runs. */
  odd?: boolean;
}

/** Its body is unpacked. */
export interface Answer extends RawResponse {
  question: Question;
  /** Why the body could not be unpacked. */
  garbled?: string;
}

/** The probe's side of one conversation. */
export interface Line {
  /** `behind` go in the same write, and `next` reads their answers. */
  ask(question: Question, ...behind: Question[]): Promise<Answer>;
  next(question: Question): Promise<Answer | CloseKind>;
  /** Asks on the same connection or not at all. */
  follow(question: Question): Promise<Answer | CloseKind>;
  /** Stops at the end of the header, since no timing header can cover sending the body. */
  time(question: Question): Promise<Head & { roundTripMs: number }>;
  /** The bytes that have arrived and belong to no response. */
  stray(): Uint8Array;
}

/** The probe's only way to the server. It counts requests, and pays for a dead path once. */
export class Prober {
  readonly target: Target;
  /** Every answer so far, less repeats of the error pages that odd questions get. */
  readonly seen: Answer[] = [];
  /** The server leaves connections open without serving them, so none is worth using twice. */
  stalls = false;
  /** The server has been seen to answer requests that are sent together, and has not failed to since. */
  pipelines = false;
  readonly #client: Client;
  readonly #limit: number;
  #sent: number;
  readonly #oddPages = new Set<string>();
  readonly #unanswered = new Set<string>();
  readonly #recalled = new Map<string, Promise<Answer | undefined>>();

  constructor(target: Target, limit: number, alreadySent: number) {
    this.target = target;
    // Each question says which of the target's headers it takes.
    this.#client = new Client({ ...target, headers: [] });
    this.#limit = limit;
    this.#sent = alreadySent;
  }

  get sent(): number {
    return this.#sent;
  }

  /** Asks on a connection of its own, so that it is sent exactly once. */
  ask(question: Question): Promise<Answer> {
    return this.talk(question, (line) => line.ask(question));
  }

  /** For an answer that only serves as a comparison. It is asked for once, whoever needs it. */
  recall(question: Question): Promise<Answer | undefined> {
    const label = this.#labelOf(question);
    const answer = this.#recalled.get(label) ?? ifAny(this.ask(question));
    this.#recalled.set(label, answer);
    return answer;
  }

  /** Holds a conversation. If it breaks down, this check fails and later ones about `topic` skip. */
  async talk<T>(topic: Question, converse: (line: Line) => Promise<T>): Promise<T> {
    this.requireAnswerable(topic);
    try {
      return await Conversation.hold(this.#client, (talk) => converse(this.#lineOf(talk)));
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      this.#unanswered.add(this.#labelOf(topic));
      if (topic.shown) Object.assign(error.failure, this.describe(topic));
      // The runner ends the run on a `NoAnswer` if unknown paths hang, which proves no death here.
      const alive = error.kind !== "unreachable" && (await this.#stillAnswers());
      throw alive ? new CheckFailed(error.failure) : error;
    }
  }

  /** A path that fails a plain GET is given up altogether, and otherwise only for those headers. */
  isAnswerable(question: Question): boolean {
    if (this.#unanswered.size === 0) return true;
    // A write is sent once in any case, and what it does to the resource matters most where reads break.
    if (!SAFE_METHODS.has(question.method ?? "GET")) return true;
    const kin: Question[] = [{ path: question.path }, { ...question, method: "GET" }, question];
    return !kin.some((other) => this.#unanswered.has(this.#labelOf(other)));
  }

  requireAnswerable(question: Question): void {
    if (this.isAnswerable(question)) return;
    throw new Undecided(
      `It needs ${question.path}, which gave no proper answer earlier.`,
      UNANSWERED,
    );
  }

  /** The parts of a failure that let a reader repeat the request. */
  describe(question: Question): Pick<Failure, "request" | "curl"> {
    const request = this.#requestOf(question);
    return this.#client.describe({ ...request, headers: question.shown ?? request.headers });
  }

  /** The bytes that ask a question. */
  spell(question: Question): string {
    return serialise(this.#client.target, this.#requestOf(question));
  }

  #lineOf(talk: Conversation): Line {
    let sentAt = 0;
    let stray = (): Uint8Array => new Uint8Array();
    const delivering = (...questions: Question[]): Delivery => ({
      send: (connection) => {
        if (questions.length === 0) return;
        if (this.#sent + questions.length > this.#limit) {
          throw new Undecided(`The probe has reached its limit of ${this.#limit} requests.`);
        }
        this.#sent += questions.length;
        stray = () => connection.stray;
        sentAt = performance.now();
        connection.write(questions.map((question) => this.spell(question)).join(""));
      },
    });
    const asked = (question: Question): { request: HttpRequest } => ({
      request: this.#requestOf(question),
    });
    const keep = (question: Question, response: RawResponse): Answer =>
      this.#keep({ ...response, question, roundTripMs: performance.now() - sentAt });
    const follow = async (question: Question, delivery: Delivery): Promise<Answer | CloseKind> => {
      const sequel = await talk.follow(asked(question), delivery);
      return typeof sequel === "string" ? sequel : keep(question, sequel);
    };
    return {
      ask: async (question, ...behind) =>
        keep(question, await talk.ask(asked(question), delivering(question, ...behind))),
      next: (question) => follow(question, { ...delivering(), alone: true }),
      follow: (question) => follow(question, delivering(question)),
      async time(question) {
        const head = await talk.begin(asked(question), delivering(question));
        return { ...head, roundTripMs: performance.now() - sentAt };
      },
      stray: () => stray(),
    };
  }

  #keep(received: Answer): Answer {
    let answer = received;
    try {
      answer = asShown(received);
    } catch (error) {
      // A coding that we lack, or a body too large to unpack, is not the server's fault.
      if (error instanceof CheckFailed && !(error instanceof NoAnswer)) {
        answer.garbled = error.message;
      }
    }
    if (answer.body.length > KEPT_BODY_BYTES) {
      answer.body = new Uint8Array(answer.body.subarray(0, KEPT_BODY_BYTES));
    }
    const page =
      answer.question.odd && (answer.status >= 400 || answer.question.intruder)
        ? `${answer.status} ${answer.body.length}`
        : undefined;
    if (page === undefined || !this.#oddPages.has(page)) this.seen.push(answer);
    if (page !== undefined) this.#oddPages.add(page);
    return answer;
  }

  async #stillAnswers(): Promise<boolean> {
    const known = this.seen.find(({ question }) => (question.method ?? "GET") === "GET");
    // With nothing to compare with, the next check finds out.
    if (!known || this.#sent >= this.#limit) return true;
    this.#sent++;
    return !(await checkAlive(this.target, [known.question.path]));
  }

  #requestOf(question: Question): HttpRequest {
    const { method = "GET", path, headers = this.target.headers, body = "" } = question;
    return { method, target: path, headers, body };
  }

  #labelOf(question: Question): string {
    return JSON.stringify(this.#requestOf(question));
  }
}

/** A rate limiter's answer says nothing about the app behind it. */
export function unlessLimited<T extends { status: number }>(answer: T): T {
  if (answer.status !== 429) return answer;
  throw new Undecided(
    "The server answered 429 Too Many Requests. Raise its rate limit for the probe, or narrow the run with --only.",
  );
}

export function isSuccess({ status }: Head): boolean {
  return status >= 200 && status < 300;
}

/** Such as `GET /admin`. */
export function nameOf({ method = "GET", path }: Question): string {
  return `${method} ${path}`;
}
