import {
  type ExpectedResponse,
  type Field,
  type HttpRequest,
  SAFE_METHODS,
} from "../../model/exchange.ts";
import type { MarkerSite, Skip } from "./skip.ts";

/** A request as a page writes it: its target may name a host, and any part may hold placeholders. */
export interface WrittenRequest extends HttpRequest {
  kind: "request";
  line: number;
  /** What it is written in, such as `HTTP`, `curl` or `wget`. */
  notation: string;
  /** A message may leave its body to a later block or to words. A command is whole as it stands. */
  form: "message" | "prose" | "command" | "code";
  /** `name:password`, for basic authentication. */
  user?: string;
  redirects?: RedirectPolicy;
  /** Set if the client keeps cookies, if only across its redirects. */
  cookies?: CookieFiles;
  /** What a comment beside it says that it answers. */
  commented?: WrittenResponse;
  /** What stands beside it in its own block, or right below that, and is no clear promise. */
  possibleOutput?: PossibleOutput;
  commentAbove?: string;
  /** Where a command ends. */
  lastLine?: number;
  /** Its target before the page's shell variables were filled in. Its id comes from this. */
  unexpanded?: string;
  /** The file that a command writes the body to. */
  savedTo?: string;
  /** Why it cannot be sent. It still owns its response, which no other request must get. */
  problem?: Skip;
  /** Why the output that the page shows is not its response. */
  filtered?: Skip;
  /** Its method is unknown, and it looks like a write. */
  mayWrite?: boolean;
  /**
   * Set on forms that the kit learnt to read later. Requests with the same name are numbered by
   * generation first, so that a newly read one never takes an id that a baseline may hold.
   */
  generation?: 2 | 3;
}

/** Text that may be what a request printed, and may be something else. */
export interface PossibleOutput {
  text: string;
  line: number;
  /** It is a comment in a place where remarks are usual. */
  mayBeRemark?: boolean;
  /** A sentence quotes it, perhaps from a longer answer. */
  mayBePart?: boolean;
}

export interface NamedStatus {
  status: string;
  /** The words make it depend on nothing. */
  certain: boolean;
}

/** The names of the cookie jars that a command reads and writes. They exist only in memory. */
export interface CookieFiles {
  read?: string;
  write?: string;
}

/** How a client follows redirects. */
export interface RedirectPolicy {
  /** Whether a 301, 302 or 303 turns its method into GET. */
  becomesGet(status: number, method: string): boolean;
  /** It repeats its Content-Type, though it drops the body. */
  keepsType?: boolean;
  /** How many it follows, if the command says. */
  limit?: number;
}

export interface WrittenResponse extends ExpectedResponse {
  kind: "response";
  line: number;
  bodyLine: number;
  /** The page shows only the body, and names no status. */
  statusImplied?: boolean;
  /** The body is some lines of a stream, which may have others. */
  excerpt?: boolean;
  /** The body is a lone value in a comment. `# 1` could also be the number of a step. */
  mayBeRemark?: boolean;
}

/** Text that is neither a request nor a response: malformed HTTP (`problem`), or another command. */
interface Unreadable {
  kind: "unreadable";
  line: number;
  problem?: Skip;
}

export type Piece = WrittenRequest | WrittenResponse | Unreadable;

/** A request and the response that the page promises for it. */
export interface DocumentedExchange {
  line: number;
  request: WrittenRequest;
  response: WrittenResponse;
  /** The page shows no response, so the request need only succeed. Such a write is called a step. */
  undocumented?: boolean;
  /** A block after it that could be its response, although nothing says so. */
  possibleResponse?: MarkerSite;
  /** What stands below it, and is no clear promise. It can only cause a skip. */
  unread?: {
    statuses: NamedStatus[];
    bodies: string[];
    headers: Field[];
    outputs: PossibleOutput[];
  };
  /** Statuses that make the check a skip, since the request on the page is then incomplete. */
  skipOn?: { status: RegExp; skip: Skip };
}

/** A request, or anything else that was meant as HTTP, that is not sent. */
export interface UnsentEntry {
  line: number;
  request?: WrittenRequest;
  /** Of a response that has no request. */
  status?: string;
  skip: Skip;
  /** The line of the write that is sent instead. If the two are the `same`, both pass together. */
  sentAs?: { line: number; same: boolean };
}

/** What the markers above a request say about it. */
export interface Marked {
  skip?: boolean;
  status?: string;
  match?: "exact" | "shape";
  ignore?: string[];
  waitMs?: number;
}

export type Entry = (DocumentedExchange | UnsentEntry) & {
  marked?: Marked;
  markerSite?: MarkerSite;
  /** Why it is not sent, however well it is documented: a marker, or the address of another service. */
  excluded?: Skip;
  /** The total of the page's `sleep` commands before it. */
  sleptMs?: number;
  /** The lines of further responses, such as errors, which no request on the page brings about. */
  otherResponses?: number[];
  /** It only repeats a request nearby, so it gets no check. It still takes a number in the ids. */
  redundant?: boolean;
};

/** A response that is only a body, or only a status. */
export function partialResponse(line: number, body?: string, status?: string): WrittenResponse {
  const known = status ? { status } : { status: "2xx", statusImplied: true };
  return { kind: "response", line, bodyLine: line, reason: "", headers: [], body, ...known };
}

/** What makes a request a write: its method, or a header that overrides the method. */
export function writeMethodOf({ method, headers, mayWrite }: WrittenRequest): string | undefined {
  if (method === "") return mayWrite ? "It" : undefined;
  if (!SAFE_METHODS.has(method)) return method;
  return headers.find(
    ([name, value]) => /^x-(http-)?method(-override)?$/i.test(name) && !SAFE_METHODS.has(value),
  )?.[0];
}
