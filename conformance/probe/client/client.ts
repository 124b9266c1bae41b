import { CheckFailed, type Failure } from "../../model/check.ts";
import { type Field, type HttpRequest, headerValue, SAFE_METHODS } from "../../model/exchange.ts";
import { moveToQuery } from "../../model/query-fields.ts";
import { type CloseKind, Conversation, type Delivery } from "../../plan/conversation.ts";
import { Client } from "../../send/client.ts";
import { NoAnswer } from "../../send/no-answer.ts";
import type { Target } from "../../send/target.ts";
import { asShown } from "../../send/unpack.ts";
import type { RawResponse } from "../../send/wire/connection.ts";
import type { Head } from "../../send/wire/head.ts";
import { checkAlive } from "../../send/wire/liveness.ts";
import { serialise } from "../../send/wire/serialise.ts";
import { RateLimit } from "./rate-limit.ts";
import { eventSampler, FIRST_EVENT_MS, isOpenEnded, startOfStream } from "./streams.ts";
import {
  CheckSkipped,
  CheckWarning,
  messageAndCause,
  optional,
  type Phrase,
  UNANSWERED,
  withDetails,
} from "./verdicts.ts";

/** A path that no app has a route for. */
export const UNKNOWN_PATH = "/vox-conformance-no-such-path";

/** Responses are kept for comparing, so their size has a lower limit than reading them has. */
const KEPT_BODY_BYTES = 1024 * 1024;
const LEAST_SHARED_BYTES = 1024;

export interface ProbeRequest {
  /** Default: GET. */
  method?: string;
  path: string;
  /** Sent in place of the target's headers. */
  headers?: Field[];
  /** What a report shows in place of `headers`. */
  shown?: Field[];
  body?: string;
  /** What a report shows in place of `body`. */
  shownBody?: string;
  /** It lacks the right credentials on purpose. */
  unauthenticated?: boolean;
  /** No ordinary client asks this, so a server or a proxy may answer before any middleware runs. */
  synthetic?: boolean;
  /** If it gets an event stream, how long to wait for the first event. */
  firstEventMs?: number;
}

/** Its body is unpacked. */
export interface ProbeResponse extends RawResponse {
  request: ProbeRequest;
  /** Why the body could not be unpacked. */
  unpackError?: string;
}

/** Requests on one connection, for as long as the server keeps it open. */
export interface Connection {
  /** `behind` go in the same write, and `next` reads their answers. */
  send(request: ProbeRequest, ...behind: ProbeRequest[]): Promise<ProbeResponse>;
  next(request: ProbeRequest): Promise<ProbeResponse | CloseKind>;
  /** Asks on the same connection or not at all. */
  follow(request: ProbeRequest): Promise<ProbeResponse | CloseKind>;
  /** Stops at the end of the header, since no timing header can cover sending the body. */
  time(request: ProbeRequest): Promise<Head & { roundTripMs: number }>;
  /** The bytes that have arrived and belong to no response. */
  stray(): Uint8Array;
}

/**
 * The probe's only way to the server. It counts requests, and never asks again for a path that
 * hung.
 */
export class ProbeClient {
  readonly target: Target;
  /**
   * Every response so far. Of the error pages that synthetic requests get, one of each kind is
   * kept.
   */
  readonly seen: ProbeResponse[] = [];
  /** The server leaves connections open without serving them, so none is worth using twice. */
  stalls = false;
  /**
   * The server has been seen to answer requests that are sent together, and has not failed to
   * since.
   */
  pipelines = false;
  readonly #http: Client;
  readonly #limit: number;
  readonly #rateLimit = new RateLimit();
  #sent: number;
  readonly #syntheticPages = new Set<string>();
  readonly #lastBodies = new Map<string, Uint8Array>();
  readonly #unanswered = new Set<string>();
  readonly #sentOnce = new Map<string, Promise<ProbeResponse | undefined>>();

  constructor(target: Target, limit: number, alreadySent: number) {
    this.target = target;
    // Each request says which of the target's headers it takes.
    this.#http = new Client({ ...target, headers: [] });
    this.#limit = limit;
    this.#sent = alreadySent;
  }

  get sent(): number {
    return this.#sent;
  }

  /** Asks on a connection of its own, so that it is sent exactly once. */
  send(request: ProbeRequest): Promise<ProbeResponse> {
    return this.keepSignedIn(request, () =>
      this.withConnection(request, (connection) => connection.send(request)),
    );
  }

  /**
   * Calls `send` once more, with a new session, if its response shows that the user's has ended.
   */
  keepSignedIn<T extends ProbeResponse>(request: ProbeRequest, send: () => Promise<T>): Promise<T> {
    const { sessions, headers } = this.target;
    return sessions ? sessions.keepAlive(request.headers ?? headers, send) : send();
  }

  /** For an answer that only serves as a comparison. It is asked for once, whoever needs it. */
  sendOnce(request: ProbeRequest): Promise<ProbeResponse | undefined> {
    const label = this.#labelOf(request);
    const response = this.#sentOnce.get(label) ?? optional(this.send(request));
    this.#sentOnce.set(label, response);
    return response;
  }

  /**
   * Sends in one write the reads that `sendOnce` is about to be asked for, if the server takes that.
   * Any that is left unanswered or meets a rate limit is sent again when it is asked for.
   */
  async sendAhead(requests: ProbeRequest[]): Promise<void> {
    const unsent = requests.filter(
      (request) => !this.#sentOnce.has(this.#labelOf(request)) && this.isAnswerable(request),
    );
    if (!this.pipelines || !unsent[0] || unsent.length < 2) return;
    const { responses, error } = await this.withConnection(unsent[0], (connection) =>
      pipeline(connection, unsent),
    );
    if (error?.kind === "timeout") this.pipelines = false;
    for (const response of responses.filter(({ status }) => status !== 429))
      this.#sentOnce.set(this.#labelOf(response.request), Promise.resolve(response));
  }

  /**
   * If a request gets no proper response, this check fails and later ones that need `topic` skip.
   */
  async withConnection<T>(
    topic: ProbeRequest,
    use: (connection: Connection) => Promise<T>,
  ): Promise<T> {
    this.requireAnswerable(topic);
    try {
      return await Conversation.hold(this.#http, (talk) => use(this.#connectionOf(talk)));
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      this.#unanswered.add(this.#labelOf(topic));
      const isMasked = topic.shown ?? topic.shownBody;
      const failed = isMasked ? withDetails(error, this.describe(topic)) : error;
      // On a `NoAnswer` the runner may end the run, so throw one only if a known path fails too.
      const alive = error.kind !== "unreachable" && (await this.#stillAnswers());
      throw alive ? new CheckFailed(failed.failure) : failed;
    }
  }

  /** A path that fails a plain GET is given up altogether, and otherwise only for those headers. */
  isAnswerable(request: ProbeRequest): boolean {
    if (this.#unanswered.size === 0) return true;
    // A write is sent only once, so an earlier failure of the path is no reason to hold it back.
    if (!SAFE_METHODS.has(request.method ?? "GET")) return true;
    const related: ProbeRequest[] = [
      { path: request.path },
      { ...request, method: "GET" },
      request,
    ];
    return !related.some((other) => this.#unanswered.has(this.#labelOf(other)));
  }

  requireAnswerable(request: ProbeRequest): void {
    if (this.isAnswerable(request)) return;
    throw new CheckSkipped(
      `It needs ${request.path}, which gave no proper answer earlier.`,
      UNANSWERED,
    );
  }

  /** The parts of a failure that let a reader repeat the request. */
  describe(request: ProbeRequest): Pick<Failure, "request" | "curl"> {
    const { shown: headers = request.headers, shownBody: body = request.body } = request;
    return this.#http.describe(this.#requestOf({ ...request, headers, body }));
  }

  /** A failure for a rule to throw, with the command that repeats `request`. */
  failure(request: ProbeRequest, words: Phrase | string, details?: Partial<Failure>): CheckFailed {
    return new CheckFailed({ ...messageAndCause(words), ...this.describe(request), ...details });
  }

  /** As `failure`, but reported as a `SHOULD`. */
  warning(request: ProbeRequest, words: Phrase | string, details?: Partial<Failure>): CheckFailed {
    return new CheckWarning(this.failure(request, words, details).failure);
  }

  serialise(request: ProbeRequest): string {
    return serialise(this.#http.target, this.#requestOf(request));
  }

  #connectionOf(talk: Conversation): Connection {
    let sentAt = 0;
    let stray = (): Uint8Array => new Uint8Array();
    const delivering = (...requests: ProbeRequest[]): Delivery => ({
      sampler: eventSampler(requests[0]?.firstEventMs ?? FIRST_EVENT_MS),
      send: (connection) => {
        if (requests.length === 0) return;
        if (this.#sent + requests.length > this.#limit) {
          throw new CheckSkipped(`The probe has reached its limit of ${this.#limit} requests.`);
        }
        this.#sent += requests.length;
        stray = () => connection.stray;
        sentAt = performance.now();
        connection.write(requests.map((request) => this.serialise(request)).join(""));
      },
    });
    const asked = (request: ProbeRequest): { request: HttpRequest } => ({
      request: this.#requestOf(request),
    });
    const keep = (request: ProbeRequest, response: RawResponse): ProbeResponse => {
      if (isOpenEnded(response)) talk.hangUp();
      return this.#keep({ ...response, request, roundTripMs: performance.now() - sentAt });
    };
    const send: Connection["send"] = async (request, ...behind) => {
      const response = await talk.ask(asked(request), delivering(request, ...behind));
      return behind.length > 0 ? keep(request, response) : afterWaiting(request, response);
    };
    const afterWaiting = async (
      request: ProbeRequest,
      response: RawResponse,
    ): Promise<ProbeResponse> => {
      const kept = keep(request, response);
      if (!(await this.#rateLimit.waitOut(response))) return kept;
      talk.hangUp();
      return send(request);
    };
    return {
      send,
      async next(request) {
        const response = await talk.follow(asked(request), { ...delivering(), alone: true });
        return typeof response === "string" ? response : keep(request, response);
      },
      async follow(request) {
        const response = await talk.follow(asked(request), delivering(request));
        return typeof response === "string" ? response : afterWaiting(request, response);
      },
      async time(request) {
        const head = await talk.begin(asked(request), delivering(request));
        return { ...head, roundTripMs: performance.now() - sentAt };
      },
      stray: () => stray(),
    };
  }

  #keep(received: ProbeResponse): ProbeResponse {
    const response = unpacked(received);
    if (response.body.length > KEPT_BODY_BYTES) {
      response.body = new Uint8Array(response.body.subarray(0, KEPT_BODY_BYTES));
    }
    response.body = this.#sharedBody(response);
    const page =
      response.request.synthetic && (response.status >= 400 || response.request.unauthenticated)
        ? `${response.status} ${response.body.length}`
        : undefined;
    if (page === undefined || !this.#syntheticPages.has(page)) this.seen.push(response);
    if (page !== undefined) this.#syntheticPages.add(page);
    return response;
  }

  /** Equal answers from a path share one body, which is then kept once and parsed once. */
  #sharedBody({ request, status, headers, body }: ProbeResponse): Uint8Array {
    if (body.length < LEAST_SHARED_BYTES) return body;
    const key = `${status} ${headerValue(headers, "Content-Type")} ${request.path}`;
    const last = this.#lastBodies.get(key);
    if (last && Buffer.compare(last, body) === 0) return last;
    if (!request.synthetic) this.#lastBodies.set(key, body);
    return body;
  }

  async #stillAnswers(): Promise<boolean> {
    const known = this.seen.find(({ request }) => (request.method ?? "GET") === "GET");
    // With nothing to compare with, the next check finds out.
    if (!known || this.#sent >= this.#limit) return true;
    this.#sent++;
    return !(await checkAlive(this.target, [known.request.path]));
  }

  #requestOf(request: ProbeRequest): HttpRequest {
    const { method = "GET", body = "" } = request;
    const { path, headers } = moveToQuery(request.path, request.headers ?? this.target.headers);
    return { method, target: path, headers, body };
  }

  #labelOf(request: ProbeRequest): string {
    return JSON.stringify(this.#requestOf(request));
  }
}

/** Sends the requests in one write, and gives as many answers as come. */
export async function pipeline(
  connection: Connection,
  requests: ProbeRequest[],
): Promise<{ responses: ProbeResponse[]; error?: NoAnswer }> {
  const responses: ProbeResponse[] = [];
  const [first, ...behind] = requests as [ProbeRequest, ...ProbeRequest[]];
  try {
    responses.push(await connection.send(first, ...behind));
    for (const request of behind) {
      const response = await connection.next(request);
      if (typeof response === "string") break;
      responses.push(response);
    }
    return { responses };
  } catch (error) {
    if (error instanceof NoAnswer) return { responses, error };
    throw error;
  }
}

function unpacked(response: ProbeResponse): ProbeResponse {
  if (isOpenEnded(response)) {
    return { ...response, last: true, body: Buffer.from(startOfStream(response, response.body)) };
  }
  try {
    return asShown(response);
  } catch (error) {
    // A coding that we lack, or a body too large to unpack, is not the server's fault.
    const isFault = error instanceof CheckFailed && !(error instanceof NoAnswer);
    return isFault ? { ...response, unpackError: error.message } : response;
  }
}

/** Such as `GET /admin`. */
export function nameOf({ method = "GET", path }: ProbeRequest): string {
  return `${method} ${path}`;
}
