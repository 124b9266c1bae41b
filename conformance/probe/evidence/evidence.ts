import { CheckFailed } from "../../model/check.ts";
import { headerValue, withHeaders } from "../../model/exchange.ts";
import type { ProbeClient, ProbeRequest, ProbeResponse } from "../client/client.ts";
import {
  describeStatus,
  destinationOf,
  isRedirect,
  isRefusal,
  isSuccess,
  nextPath,
  onlyNormalises,
  sameDestination,
  unlessLimited,
} from "../client/responses.ts";
import { handshake, isOpenEnded } from "../client/streams.ts";
import {
  CheckSkipped,
  once,
  optional,
  type Phrase,
  phrase,
  theRoute,
  withDetails,
} from "../client/verdicts.ts";
import { responsesOf, type Visit, visit } from "../client/visits.ts";
import { isLogout, type Route, withRouteHeaders } from "../routes/route.ts";
import { gatherControls } from "./controls.ts";
import type { Credentials } from "./credentials.ts";
import { contentOf } from "./read-content.ts";
import {
  type Access,
  accessByContent,
  accessByStatus,
  accessToSocket,
  accessUncompared,
  isAlike,
} from "./refusal.ts";
import { mayBeRefusal } from "./same-form.ts";

type CredentialKind = "right" | "missing" | "wrong";

type Samples = [ProbeResponse, ...ProbeResponse[]];

/** What the routes of one run have in common. */
export interface RunContext {
  client: ProbeClient;
  credentials: Credentials;
  /** An ordinary path of the app. */
  path: string;
  routes: readonly Route[];
  /** Whether wrong credentials may be sent to this route. */
  maySendWrong(route: Route): boolean;
}

/** A handler that adds more than this may go on running well after its guard has refused. */
const SLOW_HANDLER_MS = 5;
const LONGEST_PAUSE_MS = 500;

/** For a request that the guard should refuse, and whose answer may never come whole. */
export async function withRefusalHint<T>(sending: Promise<T>): Promise<T> {
  try {
    return await sending;
  } catch (error) {
    if (!(error instanceof CheckFailed)) throw error;
    const hint =
      "Make the guard answer 401 or 403, and return. If it does answer, look in the server's log for a second write to the response: then the handler is running too.";
    throw withDetails(error, { hint });
  }
}

/** Gathers what the checks of one route need, when the first of them needs it. */
export class Evidence {
  readonly client: ProbeClient;
  readonly credentials: Credentials;
  readonly route: Route;
  readonly isOneOfMany: boolean;
  readonly #run: RunContext;

  constructor(run: RunContext, route: Route) {
    this.client = run.client;
    this.credentials = run.credentials;
    this.route = route;
    this.isOneOfMany = run.routes.length > 1;
    this.#run = run;
  }

  /** The route's name, for a `phrase`. */
  get name(): Phrase {
    return theRoute(this.route.path);
  }

  request(kind: CredentialKind, path = this.route.path, method = this.route.method): ProbeRequest {
    const { [kind]: headers, wrongShown } = this.credentials;
    const own = this.route.headers;
    return {
      method,
      path,
      headers: withRouteHeaders(own, headers),
      unauthenticated: kind !== "right",
      ...(kind === "wrong" && { shown: withRouteHeaders(own, wrongShown) }),
    };
  }

  /** A GET of something else, with the right credentials. */
  reading({ path, headers }: Route["resources"][number]): ProbeRequest {
    return { path, headers: withRouteHeaders(headers, this.credentials.right) };
  }

  /**
   * A document's example may name no record, and its routes may want more rights than one user has.
   */
  unreached(response: ProbeResponse): CheckSkipped {
    const advice =
      response.status >= 500
        ? ""
        : isRefusal(response)
          ? " Try a user with more rights."
          : " If a parameter is at fault, give it with --var.";
    const rest = `so its guard was checked only in part.${advice}`;
    const got = `The credentials get ${describeStatus(response)}`;
    return new CheckSkipped(phrase`${got} from ${this.name}, ${rest}`);
  }

  /**
   * The first request. If it shows that the route is another path or a WebSocket, `route` is
   * corrected.
   */
  readonly rightVisit = once(async (): Promise<Visit> => {
    const { client, route } = this;
    const send = (): Promise<Visit> => {
      const visiting = visit(client, this.request("right"), { lenient: true });
      return this.credentials.names.length > 0 ? visiting : withRefusalHint(visiting);
    };
    let made = await send();
    const next =
      onlyNormalises(made.response, client.target.prefix) && nextPath(made.response, client.target);
    if (next && next !== route.path) {
      route.path = next.replace(/\?.*/s, "") + route.path.replace(/^[^?]*/, "");
      made = await send();
    }
    if (!mayBeWebSocket(route, made.response)) return made;
    const upgrade = handshake(client.target);
    const request = this.request("right");
    const opened = await optional(
      client.send({
        ...request,
        headers: withHeaders(upgrade, request.headers ?? []),
        synthetic: true,
      }),
    );
    if (opened?.status !== 101) return made;
    route.headers = withHeaders(upgrade, route.headers);
    return send();
  });

  readonly missingVisit = once(() => this.visitAnonymously());

  /** The pause gives a handler that runs after the refusal the time to show it. */
  async visitAnonymously(): Promise<Visit> {
    // The right ones go first, since a server may lock a client out after a failure.
    const ms = Math.min(...(await this.right()).map(({ roundTripMs }) => roundTripMs));
    // The time that a refusal takes too is the network's or the guard's.
    const pauseAfter = ({ roundTripMs }: ProbeResponse): number =>
      ms - roundTripMs > SLOW_HANDLER_MS ? Math.min(ms * 1.5, LONGEST_PAUSE_MS) : 0;
    return withRefusalHint(
      visit(this.client, this.request("missing"), { lenient: true, pauseAfter }),
    );
  }

  /** Two answers show which parts change with each request. */
  readonly right = once(async () => this.#twice(await this.rightVisit()));

  /** With no credentials given, the requests with all the headers were already anonymous. */
  readonly missing = once(async () =>
    this.credentials.names.length > 0 ? this.#twice(await this.missingVisit()) : this.right(),
  );

  readonly wrong = once(async (): Promise<ProbeResponse> => {
    this.requireMaySendWrong();
    await optional(this.missing());
    await this.confirmAccess();
    return unlessLimited(await withRefusalHint(this.client.send(this.request("wrong"))));
  });

  requireMaySendWrong(): void {
    if (this.credentials.names.length > 0 && this.#run.maySendWrong(this.route)) return;
    throw new CheckSkipped("Wrong credentials are not sent in this run.");
  }

  async #twice(made: Visit): Promise<Samples> {
    const [first, second] = responsesOf(made);
    return [first, second ?? (await this.client.send(first.request))];
  }

  /** Asks with the right credentials once more. If they now do worse, a refusal proves nothing. */
  async confirmAccess(): Promise<ProbeResponse> {
    const right = await this.right();
    const again = unlessLimited(await this.client.send(this.request("right")));
    const same = right.some(({ status }) => status === again.status);
    if (same && (!isRedirect(again) || sameDestination(right, again))) return again;
    throw new CheckSkipped(
      "The right credentials stopped working during the run, as after a lock-out or a logout, so a refusal would prove nothing.",
    );
  }

  /** Whether the right credentials got an answer from the handler, which may itself redirect. */
  readonly letsIn = once(async (): Promise<boolean> => {
    const right = await this.right();
    const response = unlessLimited(right[0]);
    if (this.credentials.names.length === 0) return false;
    if (isSuccess(response)) {
      return !mayBeRefusal(await contentOf(response)) || !isAlike(right, (await this.missing())[0]);
    }
    if (!isRedirect(response)) return false;
    const missing = await this.missing();
    unlessLimited(missing[0]);
    if (sameDestination(missing, response)) return false;
    // A guard may send a bad token to the sign-in page, or to where it sends a missing one.
    const isSameWay = destinationOf(response)?.pathname === destinationOf(missing[0])?.pathname;
    if (!isSameWay && (await this.leadsToSignIn(response)) === false) return true;
    const wrong = await optional(this.wrong());
    return !wrong || !sameDestination(right, wrong);
  });

  /**
   * Whether a redirect leads to a page that asks for a password. Undefined if it leaves the target.
   */
  async leadsToSignIn(redirect: ProbeResponse): Promise<boolean | undefined> {
    const path = nextPath(redirect, this.client.target);
    if (!path || isLogout(path)) return undefined;
    const headers = this.credentials.missing;
    const page = await this.compare({ path, headers, unauthenticated: true, synthetic: true });
    return page && (await contentOf(page)).asksPassword;
  }

  async requireAccess(): Promise<void> {
    if (await this.letsIn()) return;
    if (this.route.documented) throw this.unreached((await this.right())[0]);
    throw new CheckSkipped("The right credentials got no protected answer to compare with.");
  }

  /** What a response to other credentials than the right ones amounts to. */
  async access(response: ProbeResponse): Promise<Access> {
    unlessLimited(response);
    const right = this.credentials.names.length > 0 ? await this.right() : [];
    const works = await this.letsIn();
    if (!isSuccess(response))
      return accessByStatus(response, right, works, this.client.target.prefix);
    if (response.status === 101 && right[0]?.status === 101)
      return accessToSocket(response, right, this.#refusesPlainGet);
    if (isAlike(right, response)) return works ? "open" : "unclear";
    if (!works) return accessUncompared(response);
    const { elsewhere, signedIn } = await this.#earlyControls();
    return accessByContent(response, right, [...elsewhere, ...signedIn]);
  }

  readonly #refusesPlainGet = async (): Promise<boolean> => {
    const plain = await this.compare({
      ...this.request("missing"),
      headers: this.credentials.missing,
      synthetic: true,
    });
    return plain !== undefined && isRefusal(plain);
  };

  /** Protected answers from before and after the refusals. Without both kinds, the check skips. */
  readonly samples = once(async (): Promise<{ right: Samples; missing: Samples }> => {
    await this.requireAccess();
    const missing = await this.missing();
    for (const response of missing) {
      const isOpen = (await this.access(response)) === "open";
      const isSameSocket = response.status === 101 && isAlike(await this.right(), response);
      if (!isOpen && !isSameSocket) continue;
      const state = isOpen ? "is open" : "answers everyone alike";
      throw new CheckSkipped(phrase`${this.name} ${state}, so there is no refusal to examine.`);
    }
    const [first, ...more] = [...(await this.right()), await this.confirmAccess()];
    return { right: [first, ...more.filter(({ status }) => status === first.status)], missing };
  });

  /** An answer that serves as a comparison, if there is one. */
  async compare(request: ProbeRequest): Promise<ProbeResponse | undefined> {
    const response = await this.client.sendOnce(request);
    return response && unlessLimited(response);
  }

  /** Saves round trips in a run of many routes, for requests that `compare` is about to be given. */
  async sendAhead(requests: ProbeRequest[]): Promise<void> {
    if (this.isOneOfMany && !isOpenEnded((await this.right())[0]))
      await this.client.sendAhead(requests);
  }

  readonly controlResponses = once(async () =>
    gatherControls(this, (await this.samples()).right, this.#run.path),
  );

  /** For judging a refusal, which has to be done before there are `samples`. */
  readonly #earlyControls = once(async () =>
    gatherControls(this, await this.right(), this.#run.path),
  );
}

/**
 * Servers turn down a plain GET of a WebSocket in many ways. A document's 400 or 404 is seldom
 * that.
 */
function mayBeWebSocket({ method, documented }: Route, response: ProbeResponse): boolean {
  if (method !== "GET" || response.status < 400 || response.status === 429 || isRefusal(response))
    return false;
  return (
    !documented ||
    response.status === 426 ||
    headerValue(response.headers, "Sec-WebSocket-Version") !== undefined
  );
}
