import { CheckFailed } from "../model/check.ts";
import {
  type Field,
  headerValue,
  isPublicHeader,
  type ReceivedResponse,
  withHeaders,
} from "../model/exchange.ts";
import type { SignedInUser } from "../model/sessions.ts";
import type { Login, User } from "../options/users.ts";
import { suggestsSecret } from "../report/secrets.ts";
import type { Target } from "../send/target.ts";
import { InputError } from "../text/input-error.ts";
import { Browser, withCookies } from "./browser.ts";
import { confirm, fetchAs, kindOf, type SessionTest } from "./confirm.ts";
import { type Attempt, byCommand, byEndpoint, byForm } from "./login.ts";
import { SessionLost } from "./session-lost.ts";

export interface SignInContext {
  /** With the headers of every user, and the credentials of none. */
  target: Target;
  /** Paths that a GET should open for the first user alone. */
  guarded: readonly string[];
  /** Runs a shell command, and gives what it printed. */
  outputOf(command: string): Promise<string>;
  /** Hears of each secret before anything can show it. */
  onSecret(secret: Field): void;
}

type Response = Omit<ReceivedResponse, "roundTripMs">;

/** One user's credentials, which are renewed once if the session ends. */
export class Session implements SignedInUser {
  readonly name: string;
  headers: Field[] = [];
  readonly #user: User;
  readonly #isFirst: boolean;
  readonly #context: SignInContext;
  /** The headers that tell this user's requests from a visitor's. */
  #credentials: Field[] = [];
  #renewed: Field[] | undefined;
  #renewal: Promise<void> | undefined;
  #test: SessionTest | undefined;
  #landingPage = "";
  #hasWorked = false;

  constructor(name: string, user: User, isFirst: boolean, context: SignInContext) {
    this.name = name;
    this.#user = user;
    this.#isFirst = isFirst;
    this.#context = context;
  }

  async start(): Promise<void> {
    this.headers = await this.#signIn("sign in");
    this.#credentials = this.headers.filter(
      (field) => !isPublicHeader(field[0]) && !holds(this.#context.target.headers, field),
    );
  }

  landingPage(): string {
    return this.#landingPage;
  }

  openedPath(): string | undefined {
    const { prefix } = this.#context.target;
    const url = this.#test?.isOpen ? this.#test.url : undefined;
    const isUnderPrefix = url?.pathname.startsWith(`${prefix}/`);
    return url && isUnderPrefix ? url.pathname.slice(prefix.length) + url.search : undefined;
  }

  isIn(headers: readonly Field[]): boolean {
    return (
      this.#credentials.length > 0 && this.#credentials.every((field) => holds(headers, field))
    );
  }

  latest(headers: Field[]): Field[] {
    const changed = this.#renewed?.filter((field) => !holds(this.headers, field));
    return changed ? withHeaders(headers, changed) : headers;
  }

  async keepAlive<T extends Response>(
    send: () => Promise<T>,
    isExpected?: (response: T) => boolean,
  ): Promise<T> {
    await this.#renewal;
    const wasRenewed = this.#renewed !== undefined;
    const response = await send();
    const isSuspect = this.#looksSignedOut(response);
    this.#hasWorked ||= !isSuspect;
    if (!isSuspect || isExpected?.(response)) return response;
    if (wasRenewed) {
      if (!this.#test || !(await this.#hasEnded())) return response;
      throw new SessionLost(
        `The session of ${this.name} ended twice during the run. Make it last longer, or leave out the request that ends it.`,
      );
    }
    if (!this.#renewal && !(await this.#hasEnded())) return response;
    this.#renewal ??= this.#renew();
    return this.keepAlive(send, isExpected);
  }

  async #renew(): Promise<void> {
    try {
      this.#renewed = await this.#signIn("sign in again when the session ended");
    } catch (error) {
      throw error instanceof InputError ? new SessionLost(error.message) : error;
    }
  }

  #looksSignedOut(response: Response): boolean {
    const { login } = this.#user;
    if (!login) return false;
    if (response.status === 401) return true;
    if (this.#test) return kindOf(response) === this.#test.signedOut;
    const location = headerValue(response.headers, "Location");
    return "page" in login && !!location?.includes(login.page.replace(/\?.*/s, ""));
  }

  /** With no page to test it on, a refusal after a success is taken as the end. */
  async #hasEnded(): Promise<boolean> {
    if (!this.#test) return this.#hasWorked;
    const page = await fetchAs(this.#context.target, this.#renewed ?? this.headers, this.#test.url);
    return page !== undefined && (page.status === 401 || kindOf(page) === this.#test.signedOut);
  }

  async #signIn(action: string): Promise<Field[]> {
    const { target, guarded, onSecret } = this.#context;
    const { login, headers: fixed = {} } = this.#user;
    const given = withHeaders(target.headers, Object.entries(fixed));
    if (!login) return given;
    const browser = new Browser({ ...target, headers: given }, ([name, value]) => {
      // Hiding a cookie that only holds a path or the user's name would spoil the report.
      if (
        (value !== this.name && !/^"?(\/|%2F)[a-z/%2._-]*"?$/.test(value)) ||
        suggestsSecret(name)
      )
        onSecret([name, value]);
    });
    try {
      const attempt = await this.#attempt(browser, login);
      attempt.headers.forEach(onSecret);
      const headers = withCookies(withHeaders(given, attempt.headers), attempt.cookies);
      const urls = guarded.map((path) => browser.urlOf(path));
      this.#test = await confirm(target, headers, attempt, urls, this.#isFirst);
      this.#landingPage = attempt.landing?.text ?? "";
      return headers;
    } catch (error) {
      if (!(error instanceof InputError || error instanceof CheckFailed)) throw error;
      throw new InputError(`${this.name} could not ${action}. ${error.message}`);
    } finally {
      browser.close();
    }
  }

  #attempt(browser: Browser, login: Login): Promise<Attempt> {
    if ("page" in login) return byForm(browser, login);
    return "post" in login ? byEndpoint(browser, login) : byCommand(login, this.#context.outputOf);
  }
}

function holds(headers: readonly Field[], [name, value]: Field): boolean {
  return headerValue(headers, name) === value;
}
