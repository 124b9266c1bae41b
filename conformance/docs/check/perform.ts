import { setTimeout as pause } from "node:timers/promises";
import { CheckFailed, type Verdict } from "../../model/check.ts";
import { bodyText, type HttpRequest, type ReceivedResponse } from "../../model/exchange.ts";
import type { Variables } from "../../model/variables.ts";
import { verifyResponse } from "../../plan/verify.ts";
import { Client } from "../../send/client.ts";
import { asShown } from "../../send/unpack.ts";
import {
  type DocumentedExchange,
  type Entry,
  type WrittenRequest,
  type WrittenResponse,
  writeMethodOf,
} from "../written/piece.ts";
import { type MarkerSite, Skip } from "../written/skip.ts";
import type { CarriedValues } from "./carried-values.ts";
import {
  type CompareSettings,
  compareAnswer,
  expectationFor,
  isUnprovenError,
  type Result,
} from "./compare.ts";
import { Cookies } from "./cookies.ts";
import { type Advice, adviceFor } from "./hints.ts";
import type { Links } from "./links.ts";
import { sendAsClient } from "./receive.ts";
import { prepareRequest } from "./request.ts";
import { linesSoFar } from "./streams.ts";

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 1000;

export type Exchange = Entry & DocumentedExchange;

/** An exchange whose answer differs from its page, as `--update` needs to know it. */
export interface Mismatch {
  entry: Exchange;
  /** As it was sent. */
  request: HttpRequest & Pick<WrittenRequest, "user">;
  carried: CarriedValues;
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
  cookieJars: Map<string, Cookies>;
  /** Whether later requests may take values from the answer to this one. */
  givesValues(entry: Exchange): boolean;
  /** Called just before a request is sent, and may delay it. */
  beforeSend(entry: Exchange): Promise<void> | undefined;
  /** Called with each answer that counts, before its verdict. */
  recordResponse(entry: Exchange, response: ReceivedResponse): void;
  marker(words: string, site: MarkerSite | undefined): CheckFailed["failure"]["marker"];
  /** Under `--update`: the response as the page will show it, or why it stays as it is. */
  update?: ((mismatch: Mismatch) => Promise<WrittenResponse | Advice>) | undefined;
  /** The earlier writes of the page that were not sent, or that the server refused. */
  missedWrites(entry: Entry): WrittenRequest[];
}

/** Checks one documented exchange. Throws an `InputError` if the page gives too little to go on. */
export async function performExchange(
  client: Client,
  written: Exchange,
  context: PageContext,
): Promise<Verdict> {
  const { target } = client;
  const { links, values, carried } = context;
  const entry = carried.applyTo(written);
  const refused = entry.response.status.startsWith("4");
  const { request, used, unfilled } = prepareRequest(entry.request, target, values, refused);
  const expectation = expectationFor(entry.response, request.method, used);
  // Last, so that no flag is asked for that would only uncover another skip.
  if (unfilled) throw unfilled;
  const { status } = expectation.expected;
  const redirects = status.startsWith("3") ? undefined : entry.request.redirects;
  const settings = {
    match: entry.marked?.match ?? context.match,
    ignore: [...(context.ignore ?? []), ...(entry.marked?.ignore ?? [])],
    captures: values,
    links,
    origin: target.origin,
  };

  // The page may ask for the prefix itself, and a client puts its prefix only before a slash.
  const sender = request.target.startsWith("/") ? client : new Client({ ...target, prefix: "" });
  if (sender !== client) request.target = target.prefix + request.target;
  const cookies = cookiesFor(entry, sender, context);
  const asSent = cookies?.addTo(request) ?? request;
  let stayedOpen = false;
  const send = (): Promise<ReceivedResponse> => {
    const once = (): Promise<ReceivedResponse> =>
      sendAsClient(sender, request, redirects, cookies, links);
    // A page may show a 401 after it has signed out, and then the session is meant to be over.
    const isDocumented = (answer: ReceivedResponse): boolean =>
      answer.status >= 300 && status.includes(String(answer.status));
    return (target.sessions?.keepAlive(target.headers, once, isDocumented) ?? once()).catch(
      (error: unknown) => {
        const soFar = linesSoFar(error, entry);
        if (!soFar) throw error;
        stayedOpen = true;
        return soFar;
      },
    );
  };

  try {
    const sleep = context.beforeSend(written);
    if (sleep) await sleep;
    const compare = (answer: ReceivedResponse): Result =>
      compareAnswer(entry, expectation, answer, settings);
    const { received, result } = await sendUntilItHolds(send, compare, entry.marked?.waitMs);
    context.recordResponse(written, received);
    const jar = entry.request.cookies?.write;
    if (cookies && jar !== undefined) context.cookieJars.set(jar, cookies);
    refuseInconclusive(entry, result, settings.ignore);

    const differs = result.differences.length > 0;
    const update = !differs
      ? undefined
      : await context.update?.({
          entry: written,
          request: { ...asSent, user: entry.request.user },
          carried,
          missedWrites: context.missedWrites(written),
          result,
          received,
          settings,
          sendAgain: send,
          compare: (response, answer) => {
            const other = carried.applyTo({ ...written, response });
            return compareAnswer(
              other,
              expectationFor(other.response, request.method, used),
              answer,
              settings,
            );
          },
        });
    if (received.status < 400 && context.givesValues(written)) {
      const response = update && "kind" in update ? update : written.response;
      carried.learn({ ...written, response }, response.body ? asShown(received) : received);
    }
    if (differs) {
      const advice = adviceFor(entry, result, settings);
      fail(
        sender,
        entry,
        asSent,
        result,
        settings,
        update && !("kind" in update) ? merged(update, advice) : advice,
        context,
      );
    }
    return passed(entry, result, stayedOpen, context);
  } catch (error) {
    if (error instanceof CheckFailed)
      Object.assign(error.failure, sender.describe(asSent, !!redirects));
    throw error;
  } finally {
    if (sender !== client) sender.close();
  }
}

function cookiesFor(
  { request }: Exchange,
  { target }: Client,
  { cookieJars }: PageContext,
): Cookies | undefined {
  if (!request.cookies) return undefined;
  const { read } = request.cookies;
  const earlier = read === undefined ? undefined : cookieJars.get(read);
  const given = target.headers.some(([name]) => /^cookie$/i.test(name));
  if (read !== undefined && !earlier && !given) {
    throw new Skip("It needs the cookies of an earlier request, which was not sent.");
  }
  return new Cookies(target, earlier);
}

/** The last try starts after the deadline, so a busy machine cannot cut the wait short. */
async function sendUntilItHolds(
  send: () => Promise<ReceivedResponse>,
  compare: (answer: ReceivedResponse) => Result,
  waitMs = 0,
): Promise<{ received: ReceivedResponse; result: Result }> {
  const deadline = performance.now() + waitMs;
  for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS)) {
    const isLast = performance.now() >= deadline;
    const received = await send();
    const result = compare(received);
    if (isLast || result.differences.length === 0) return { received, result };
    await pause(Math.max(0, Math.min(pauseMs, deadline - performance.now())));
  }
}

/** Throws a `Skip` if the answer shows neither that the page is right nor that it is wrong. */
function refuseInconclusive(entry: Exchange, result: Result, ignore: readonly string[]): void {
  const { status } = result.actual;
  if (entry.skipOn?.status.test(String(status))) throw entry.skipOn.skip;
  const isPlainRead = entry.undocumented && !writeMethodOf(entry.request);
  if (isPlainRead && /^4(?!04|10)/.test(String(status))) {
    const fix =
      status === 401 || status === 403
        ? 'Add --header "Authorization: …", or a marker if that is meant.'
        : "Show its response, or add a marker.";
    throw new Skip(
      "The server refused these reads, and the page does not say what they answer.",
      `It answered ${status}, and the page does not say what it answers. ${fix}`,
    ).withMarker(`status=${status}`);
  }
  if (result.differences.length === 0 && isUnprovenError(result, ignore)) {
    throw new Skip(
      "These got an error, but the page names no status that would show it to be the same one.",
      `It answered ${status}, but the page names no status that would show this to be the same error.`,
    ).withMarker(`status=${status}`);
  }
}

function passed(
  entry: Exchange,
  { remarks, actual }: Result,
  stayedOpen: boolean,
  context: PageContext,
): Verdict {
  const marker = entry.possibleResponse && context.marker("response", entry.possibleResponse);
  const note = [
    entry.undocumented && `It answered ${actual.status}.`,
    marker &&
      `If the block at line ${marker.line} is its response, put ${marker.text.trim()} above it.`,
    stayedOpen && "The response stayed open, so only what came within --timeout was compared.",
    ...remarks,
  ]
    .filter(Boolean)
    .join(" ");
  return { status: "passed", ...(note && { note }) };
}

/** Why `--update` left a response alone says more than the usual hint. */
function merged(refusal: Advice, usual: Advice): Advice {
  return { hint: refusal.hint ?? usual.hint, marker: refusal.marker ?? usual.marker };
}

function fail(
  client: Client,
  entry: Exchange,
  request: HttpRequest,
  { expected, actual }: Result,
  settings: CompareSettings,
  advice: Advice,
  context: PageContext,
): void {
  try {
    verifyResponse(client, { request, response: expected, line: entry.line }, actual, settings);
  } catch (error) {
    if (!(error instanceof CheckFailed) || error.failure.hint) throw error;
    const { failure } = error;
    const marker = advice.marker && context.marker(advice.marker, entry.markerSite);
    Object.assign(failure, advice.hint && { hint: advice.hint }, marker && { marker });
    if (entry.marked?.waitMs)
      failure.message += ` It still did after ${entry.marked.waitMs / 1000} s.`;
    if (entry.undocumented) {
      const what = writeMethodOf(entry.request) ? "step" : "read";
      failure.message = `This ${what} answered ${actual.status}. The page shows no response, so it need only succeed.`;
      // The server's own words are the best clue to why.
      const body = bodyText(actual);
      if (body)
        failure.differences.push({
          where: "body",
          expected: "any",
          actual: body,
          described: "expected",
        });
    }
    throw error;
  }
}
