import { CheckFailed } from "../../model/check.ts";
import {
  type ProbeClient,
  type ProbeRequest,
  type ProbeResponse,
  UNKNOWN_PATH,
} from "../client/client.ts";
import {
  barePath,
  describeStatus,
  destinationOf,
  isRedirect,
  isRefusal,
  isSuccess,
  sameDestination,
  unlessLimited,
} from "../client/responses.ts";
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
import { parentOf, type Route, withRouteHeaders } from "../routes/route.ts";
import type { Credentials } from "./credentials.ts";
import { type Recogniser, recogniser } from "./likeness.ts";
import { type Access, accessOf, isAlike, isSignInPage, SIGN_IN } from "./refusal.ts";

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

/** Responses from other paths. What they hold too is not the work of this route's handler. */
export interface ControlResponses {
  recognise: Recogniser;
  /** Answers without credentials, from where the handler is not. */
  elsewhere: ProbeResponse[];
  /** Answers without credentials, from other paths that the same handler serves. */
  sameHandler: ProbeResponse[];
  /** Answers with credentials, from where the handler is not. */
  signedIn: ProbeResponse[];
}

/** A handler that takes longer than this may go on running well after its guard has refused. */
const SLOW_HANDLER_MS = 10;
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
  /** The route's name, for a `phrase`. */
  readonly name: Phrase;
  readonly isOneOfMany: boolean;
  readonly #run: RunContext;

  constructor(run: RunContext, route: Route) {
    this.client = run.client;
    this.credentials = run.credentials;
    this.route = route;
    this.name = theRoute(route.path);
    this.isOneOfMany = run.routes.length > 1;
    this.#run = run;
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

  /** A document's example may name no record, and its routes may want more rights than one user has. */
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

  readonly rightVisit = once(() => {
    const visiting = visit(this.client, this.request("right"), { lenient: true });
    return this.credentials.names.length > 0 ? visiting : withRefusalHint(visiting);
  });

  readonly missingVisit = once(() => this.visitAnonymously());

  /** The pause gives a handler that runs after the refusal the time to show it. */
  async visitAnonymously(): Promise<Visit> {
    // The right ones go first, since a server may lock a client out after a failure.
    const ms = Math.min(...(await this.right()).map(({ roundTripMs }) => roundTripMs));
    const pauseMs = ms > SLOW_HANDLER_MS ? Math.min(ms * 1.5, LONGEST_PAUSE_MS) : 0;
    return withRefusalHint(visit(this.client, this.request("missing"), { lenient: true, pauseMs }));
  }

  /** Two answers show which parts change with each request. */
  readonly right = once(async () => this.#twice(await this.rightVisit()));

  /** With no credentials given, the requests with all the headers were already anonymous. */
  readonly missing = once(async () =>
    this.credentials.names.length > 0 ? this.#twice(await this.missingVisit()) : this.right(),
  );

  readonly wrong = once(async (): Promise<ProbeResponse> => {
    if (this.credentials.names.length === 0 || !this.#run.maySendWrong(this.route)) {
      throw new CheckSkipped("Wrong credentials are not sent in this run.");
    }
    await optional(this.missing());
    await this.confirmAccess();
    return unlessLimited(await withRefusalHint(this.client.send(this.request("wrong"))));
  });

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
    if (isSuccess(response))
      return !isSignInPage(response) || !isAlike(right, (await this.missing())[0]);
    if (!isRedirect(response)) return false;
    const missing = await this.missing();
    unlessLimited(missing[0]);
    if (sameDestination(missing, response)) return false;
    // A guard may send a bad token to the sign-in page, or to where it sends a missing one.
    const to = destinationOf(response)?.pathname ?? "";
    if (to !== destinationOf(missing[0])?.pathname && !SIGN_IN.test(to)) return true;
    const wrong = await optional(this.wrong());
    return !wrong || !sameDestination(right, wrong);
  });

  async requireAccess(): Promise<void> {
    if (await this.letsIn()) return;
    if (this.route.documented) throw this.unreached((await this.right())[0]);
    throw new CheckSkipped("The right credentials got no protected answer to compare with.");
  }

  async access(response: ProbeResponse): Promise<Access> {
    const right = this.credentials.names.length > 0 ? await this.right() : [];
    return accessOf(unlessLimited(response), right, await this.letsIn(), this.client.target.prefix);
  }

  /** Protected answers from before and after the refusals. Without both kinds, the check skips. */
  readonly samples = once(async (): Promise<{ right: Samples; missing: Samples }> => {
    await this.requireAccess();
    const missing = await this.missing();
    for (const response of missing) {
      if ((await this.access(response)) !== "open") continue;
      throw new CheckSkipped(phrase`${this.name} is open, so there is no refusal to examine.`);
    }
    const [first, ...more] = [...(await this.right()), await this.confirmAccess()];
    return { right: [first, ...more.filter(({ status }) => status === first.status)], missing };
  });

  /** An answer that serves as a comparison, if there is one. */
  async compare(request: ProbeRequest): Promise<ProbeResponse | undefined> {
    const response = await this.client.sendOnce(request);
    return response && unlessLimited(response);
  }

  readonly controlResponses = once(async (): Promise<ControlResponses> => {
    const { right } = await this.samples();
    const own = barePath(this.route.path);
    const below = own + UNKNOWN_PATH;
    const paths = new Set([this.#run.path, "/", UNKNOWN_PATH]);
    if (this.client.isAnswerable({ path: UNKNOWN_PATH })) paths.add(below);

    const pairs: { anonymous: ProbeResponse; signedIn: ProbeResponse | undefined }[] = [];
    for (const path of paths) {
      if (barePath(path) === own) continue;
      const ask = (kind: CredentialKind): Promise<ProbeResponse | undefined> =>
        this.compare({ ...this.request(kind, path), synthetic: path === below });
      const anonymous = await ask("missing");
      if (!anonymous) continue;
      pairs.push({ anonymous, signedIn: isRefusal(anonymous) ? await ask("right") : undefined });
    }

    // What lies below the guarded path may be the handler itself, so it is not known to be public.
    const publicPages = pairs
      .map(({ anonymous }) => anonymous)
      .filter(({ request }) => request.path !== below || own === "");
    // Beside /users/me there may be a public /users/{name}, which takes any misspelling of it.
    const parent = parentOf(own);
    const beside =
      parent &&
      paths.has(below) &&
      (await this.compare({ ...this.request("missing", parent + UNKNOWN_PATH), synthetic: true }));
    const recognise = recogniser(right, beside ? [...publicPages, beside] : publicPages);
    const others = pairs.filter(
      ({ anonymous, signedIn = anonymous }) => recognise(signedIn) !== "same",
    );
    return {
      recognise,
      elsewhere: others.map(({ anonymous }) => anonymous),
      sameHandler: pairs.filter((pair) => !others.includes(pair)).map(({ anonymous }) => anonymous),
      signedIn: others.flatMap(({ signedIn }) => signedIn ?? []),
    };
  });
}
