import type { Field, ReceivedResponse } from "./exchange.ts";

export interface SignedInUser {
  name: string;
  /** All the headers of this user's requests. They stay the same when the user signs in again. */
  headers: Field[];
  /** The HTML that signing in led to, which may hold the session's CSRF token. */
  landingPage(): string;
  /** A page that signing in was seen to open, as a path under the target's prefix. */
  openedPath(): string | undefined;
}

/** The users of a run, who are signed in again if a session ends. */
export interface Sessions {
  /** The first is the one whom the routes belong to. */
  users: readonly SignedInUser[];
  /** `headers`, with the latest credentials of a user who has signed in again. */
  latest(headers: Field[]): Field[];
  /**
   * Calls `send`, which sends a request with `headers`. If the response shows that the session in
   * those has ended, and `isExpected` does not accept it, signs in again and sends once more.
   */
  keepAlive<T extends Omit<ReceivedResponse, "roundTripMs">>(
    headers: readonly Field[],
    send: () => Promise<T>,
    isExpected?: (response: T) => boolean,
  ): Promise<T>;
  /** Keeps a value that belongs to a session, such as its CSRF token, out of every report. */
  hide(secret: string): void;
}
