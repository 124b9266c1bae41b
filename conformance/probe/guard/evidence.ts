import { UNKNOWN_PATH } from "../options.ts";
import { once, Undecided } from "../probe-check.ts";
import { type Answer, type Prober, type Question, unlessLimited } from "../prober.ts";
import type { Credentials } from "./credentials.ts";
import { type Recogniser, recogniser } from "./likeness.ts";
import { destinationOf, isRedirect, isRefusal, leadsWhere } from "./redirects.ts";

type Guise = "right" | "missing" | "wrong";

/** The guarded path's answers. Those to the right credentials come from before and after the rest. */
export interface Attempts {
  right: [Answer, ...Answer[]];
  missing: [Answer, ...Answer[]];
  wrong: Answer;
}

/** What the rest of the server does, which tells its habits from the handler's own work. */
export interface Surroundings {
  recognise: Recogniser;
  /** Answers without credentials, from where the handler is not. */
  elsewhere: Answer[];
  /** Answers without credentials, from other paths that the same handler serves. */
  sameHandler: Answer[];
  /** Answers with credentials, from where the handler is not. */
  signedIn: Answer[];
}

/** Gathers what the guard's checks need, when the first of them needs it. */
export class Evidence {
  readonly prober: Prober;
  readonly guard: string;
  readonly credentials: Credentials;
  readonly #path: string;
  #attempts: Attempts | undefined;

  constructor(prober: Prober, credentials: Credentials, guard: string, path: string) {
    this.prober = prober;
    this.credentials = credentials;
    this.guard = guard;
    this.#path = path;
  }

  question(guise: Guise, path: string = this.guard, method: Question["method"] = "GET"): Question {
    return { method, path, headers: this.credentials[guise] };
  }

  async attempts(): Promise<Attempts> {
    if (this.#attempts) return this.#attempts;
    const ask = (guise: Guise): Promise<Answer> => this.prober.ask(this.question(guise));
    // The right ones go first, since a server may lock a client out after a failure.
    const right: Attempts["right"] = [await ask("right"), await ask("right")];
    const missing: Attempts["missing"] = [await ask("missing"), await ask("missing")];
    const wrong = await ask("wrong");
    right.push(await ask("right"));
    this.#attempts = { right: agreeing(right), missing: agreeing(missing), wrong };
    return this.#attempts;
  }

  /** The attempts, if they show both a protected answer and a refusal to compare with it. */
  async contrast(): Promise<Attempts> {
    const attempts = await this.attempts();
    const { right, missing } = attempts;
    unlessLimited(right[0]);
    unlessLimited(missing[0]);
    if (!letsIn(attempts)) {
      throw new Undecided("The right credentials got no protected answer to compare with.");
    }
    if (missing[0].status < 300) {
      throw new Undecided(`${this.guard} does not refuse a request without credentials.`);
    }
    return attempts;
  }

  /** An answer that serves as a comparison, if there is one. */
  async compare(question: Question): Promise<Answer | undefined> {
    const answer = await this.prober.ifAnswered(question, () => this.prober.ask(question));
    return answer && unlessLimited(answer);
  }

  readonly surroundings: () => Promise<Surroundings> = once(async () => {
    const { right } = await this.contrast();
    const own = this.guard.replace(/\/?(\?.*)?$/s, "");
    const below = own + UNKNOWN_PATH;
    const paths = new Set([this.#path, "/", UNKNOWN_PATH]);
    if (this.prober.isAnswerable({ path: UNKNOWN_PATH })) paths.add(below);

    const pairs: { anonymous: Answer; signedIn: Answer | undefined }[] = [];
    for (const path of paths) {
      if (path.replace(/\/?(\?.*)?$/s, "") === own) continue;
      const anonymous = await this.compare(this.question("missing", path));
      if (!anonymous) continue;
      const refused = isRefusal(anonymous);
      const signedIn = refused ? await this.compare(this.question("right", path)) : undefined;
      pairs.push({ anonymous, signedIn });
    }

    // What lies below the guarded path may be the handler itself, so it is not known to be public.
    const publicPages = pairs
      .map(({ anonymous }) => anonymous)
      .filter(({ question }) => question.path !== below || own === "");
    const recognise = recogniser(right, publicPages);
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

/** Whether the right credentials got an answer from the handler, which may itself redirect. */
export function letsIn({ right, missing, wrong }: Attempts): boolean {
  const [answer] = right;
  if (!isRedirect(answer)) return answer.status < 300;
  if (leadsWhere(missing, answer)) return false;
  if (!leadsWhere(right, wrong)) return true;
  // Right and wrong are sent to one place: either both are refused, or both are let in.
  const to = destinationOf(answer)?.pathname ?? "";
  return to !== destinationOf(missing[0])?.pathname && !/log.?(in|on|out)|sign.?in|auth/i.test(to);
}

/** Drops later samples that a rate limit, a lock-out or a single-use token has changed. */
function agreeing([first, ...rest]: [Answer, ...Answer[]]): [Answer, ...Answer[]] {
  return [first, ...rest.filter(({ status }) => status === first.status)];
}
