import type { Marker } from "../../model/check.ts";
import type { HttpRequest, ReceivedResponse } from "../../model/exchange.ts";
import type { Variables } from "../../model/variables.ts";
import type {
  DocumentedExchange,
  Entry,
  WrittenRequest,
  WrittenResponse,
} from "../written/piece.ts";
import type { MarkerSite } from "../written/skip.ts";
import type { CarriedValues } from "./carried-values.ts";
import type { CompareSettings, Result } from "./compare.ts";
import type { Cookies } from "./cookies.ts";
import type { Advice } from "./hints.ts";
import type { IssuedSecrets } from "./issued-secrets.ts";
import type { Links } from "./links.ts";

export type Exchange = Entry & DocumentedExchange;

/** An exchange whose answer differs from its page, as `--update` needs to know it. */
export interface Mismatch {
  entry: Exchange;
  /** As it was sent. */
  request: HttpRequest & Pick<WrittenRequest, "user">;
  carried: CarriedValues;
  issued: IssuedSecrets;
  missedWrites: WrittenRequest[];
  result: Result;
  received: ReceivedResponse;
  settings: CompareSettings;
  /** Compares an answer with another version of the documented response. */
  compare(response: WrittenResponse, answer: ReceivedResponse): Result;
  sendAgain(): Promise<ReceivedResponse>;
}

/** What the exchanges of one page share. */
export interface PageContext extends Pick<CompareSettings, "match" | "ignore"> {
  /** The values of `--var`, and what `<any as name>` has matched on the page so far. */
  values: Variables;
  links: Links;
  carried: CarriedValues;
  issued: IssuedSecrets;
  cookieJars: Map<string, Cookies>;
  /** Whether later requests may take values from the answer to this one. */
  givesValues(entry: Exchange): boolean;
  /** Called just before a request is sent, and may delay it. */
  beforeSend(entry: Exchange): Promise<void> | undefined;
  /** Called with each answer that counts, before its verdict. */
  recordResponse(entry: Exchange, response: ReceivedResponse): void;
  marker(words: string, site: MarkerSite | undefined): Marker | undefined;
  /** Under `--update`: the response as the page will show it, or why it stays as it is. */
  update?: ((mismatch: Mismatch) => Promise<WrittenResponse | Advice>) | undefined;
  /** The earlier writes of the page that were not sent, or that the server refused. */
  missedWrites(entry: Entry): WrittenRequest[];
}
