import { setTimeout as sleep } from "node:timers/promises";
import { NoAnswer } from "../../send/no-answer.ts";
import { StrayBytes } from "../../send/wire/connection.ts";
import {
  type Connection,
  nameOf,
  type ProbeClient,
  type ProbeRequest,
  type ProbeResponse,
} from "./client.ts";
import { CheckSkipped } from "./verdicts.ts";

/** A request, and what became of its connection when another request followed. */
export interface Visit {
  response: ProbeResponse;
  /** `ended` was announced and `dropped` was not. */
  followUp: ProbeResponse | "ended" | "dropped" | "stalled" | "untried";
}

interface FollowUpOptions {
  /** The request that follows. Default: the same again. */
  followUpRequest?: (() => ProbeRequest | undefined) | undefined;
  /** How long to wait after this response. */
  pauseAfter?: (response: ProbeResponse) => number;
  /** Takes bytes after the end of the answer for more of its body, not for a failure. */
  lenient?: boolean;
}

/**
 * Sends a second request on the connection, which shows any bytes after the end of the first
 * response.
 */
export async function visit(
  client: ProbeClient,
  request: ProbeRequest,
  options: FollowUpOptions = {},
): Promise<Visit> {
  const { made } = await client.keepSignedIn(request, async () => {
    const made = await visitOnce(client, request, options);
    const [first, last = first] = responsesOf(made);
    return { ...last, made };
  });
  return made;
}

function visitOnce(
  client: ProbeClient,
  request: ProbeRequest,
  options: FollowUpOptions,
): Promise<Visit> {
  return client.withConnection(request, async (connection) => {
    const response = await connection.send(request);
    if (client.stalls && connection.stray().length === 0) return { response, followUp: "untried" };
    const pauseMs = options.pauseAfter?.(response);
    if (pauseMs) await sleep(pauseMs);
    const followUpRequest = response.last ? undefined : options.followUpRequest?.();
    try {
      return { response, followUp: await follow(client, connection, followUpRequest ?? request) };
    } catch (error) {
      if (error instanceof StrayBytes && options.lenient) {
        const body = Buffer.concat([response.body, connection.stray()]);
        return { response: { ...response, body }, followUp: "untried" };
      }
      if (!(error instanceof NoAnswer) || error instanceof StrayBytes) throw error;
      // A failure of a different follow-up request says nothing about this one.
      if (followUpRequest) return { response, followUp: "untried" };
      if (error.kind === "closed") return { response, followUp: "dropped" };
      if (error.kind !== "timeout") throw error;
      client.stalls = true;
      return { response, followUp: "stalled" };
    }
  });
}

async function follow(
  client: ProbeClient,
  connection: Connection,
  request: ProbeRequest,
): Promise<Visit["followUp"]> {
  const followUp = await connection.follow(request);
  if (followUp !== "lingered") return followUp;
  client.stalls = true;
  return "ended";
}

/** Visits each path once for each method, however many checks want to know. */
export class Visits {
  readonly #client: ProbeClient;
  readonly #home: string;
  readonly #made = new Map<string, Visit>();
  /** Any request can be the follow-up, so the run uses it to look for an OpenAPI document. */
  readonly followUpRequest: FollowUpOptions["followUpRequest"];

  /**
   * The checks of `home` compare two of its responses, so a GET of it is always followed by
   * another.
   */
  constructor(
    client: ProbeClient,
    home: string,
    followUpRequest?: FollowUpOptions["followUpRequest"],
  ) {
    this.#client = client;
    this.#home = home;
    this.followUpRequest = followUpRequest;
  }

  async to(path: string, method: "GET" | "HEAD" = "GET"): Promise<Visit> {
    const request = { method, path };
    const followUpRequest =
      path === this.#home && method === "GET" ? undefined : this.followUpRequest;
    const made =
      this.#made.get(nameOf(request)) ?? (await visit(this.#client, request, { followUpRequest }));
    this.#made.set(nameOf(request), made);
    return made;
  }

  /** The visits to those of the paths that have not already failed a check. */
  async toAny(paths: string[]): Promise<Visit[]> {
    const visits: Visit[] = [];
    for (const path of paths) {
      if (this.#client.isAnswerable({ path })) visits.push(await this.to(path));
    }
    if (visits.length > 0) return visits;
    throw new CheckSkipped("No path gave a proper answer earlier.");
  }
}

/** The answers to the visit's own request. */
export function responsesOf({ response, followUp }: Visit): [ProbeResponse, ...ProbeResponse[]] {
  const repeated = typeof followUp !== "string" && followUp.request === response.request;
  return repeated ? [response, followUp] : [response];
}

export function sameBody(one: ProbeResponse, other: ProbeResponse): boolean {
  return Buffer.compare(one.body, other.body) === 0;
}
