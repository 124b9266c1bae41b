export const LEVELS = ["MUST", "SHOULD", "MAY"] as const;
export const GROUPS = ["core", "wire", "recipes"] as const;
/** The group, across the other three, of the HTTP and safety rules that apply to any framework. */
export const PORTABLE = "portable";
export const PROFILES = ["vox", "onion"] as const;

export type Level = (typeof LEVELS)[number];
export type Group = (typeof GROUPS)[number];
export type Profile = (typeof PROFILES)[number];

/** One promise, and where it is made. */
export interface CheckInfo {
  id: string;
  level: Level;
  /** The promise in words. */
  sentence: string;
  group?: Group;
  /** In the suite: true for an HTTP or safety rule, and false for a convention of Vox. */
  portable?: boolean;
  example?: string;
  /** The report's line that it is counted under, such as a route. Default: its example or file. */
  subject?: string;
  file?: string;
  line?: number;
  /** In docs mode, the lines of further responses, such as errors, that were not checked. */
  otherResponses?: number[];
  /** The part of the manual that explains it: a URL if the site's address is known, else a path. */
  page?: string;
}

/** One way in which a response is not the promised one. */
export interface Difference {
  /** `status`, `header Location`, `body`, or a place in JSON such as `body.tags[0]`. */
  where: string;
  expected: string;
  actual: string;
  /** Set on a side that holds words about the value, such as "no such header", not the value. */
  described?: "expected" | "actual" | "both";
  /** The two have the same shape, so `--match shape` would accept them. */
  valueOnly?: boolean;
  /** Set where only one side has a JSON key: the page (`missing`) or the server (`undocumented`). */
  kind?: "missing" | "undocumented";
}

/** A comment that the author of a page could add to settle a failure or a skip. */
export interface Marker {
  /** The whole comment, such as `<!-- conformance: status=404 -->`. */
  text: string;
  /** The line that it goes above. */
  line: number;
}

export interface Failure {
  /** What went wrong, in one plain sentence. */
  message: string;
  differences: Difference[];
  /** The request line of the exchange that failed. */
  request?: string;
  /** Where that exchange stands, if not at the check's own line. */
  line?: number;
  /** A shell command that repeats the request. */
  curl?: string;
  /** What to do next. */
  hint?: string;
  marker?: Marker;
  /** A sentence that is the same for all failures with one cause. Reports show those as one. */
  cause?: string;
}

export type Verdict =
  | { status: "passed"; note?: string }
  | {
      status: "skipped";
      reason: string;
      /** A sentence that is the same for all skips with one cause. Default: `reason`. */
      cause?: string;
      marker?: Marker;
      /** The target lacks the check's `core` example, which fails the run. */
      notHosted?: true;
      /** The run ended before this check. */
      abandoned?: true;
    }
  | {
      status: "failed";
      failure: Failure;
      /** Replaces the check's own, where the evidence is too weak for that. */
      level?: Level;
    };

export type Outcome = CheckInfo &
  Verdict & {
    /** `known`: the baseline expects this failure. `stale`: it expects one, but the check passed. */
    baseline?: "known" | "stale";
  };

/** Thrown inside `perform` to end a check as failed. */
export class CheckFailed extends Error {
  override readonly name: string = "CheckFailed";
  readonly failure: Failure;

  constructor(failure: Pick<Failure, "message"> & Partial<Failure>) {
    super(failure.message);
    this.failure = { differences: [], ...failure };
  }
}
