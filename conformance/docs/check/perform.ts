import { setTimeout as pause } from "node:timers/promises";
import { CheckFailed, type Failure, type Verdict } from "../../model/check.ts";
import type { HttpRequest, ReceivedResponse } from "../../model/exchange.ts";
import { verifyResponse } from "../../plan/verify.ts";
import { Client } from "../../send/client.ts";
import { asShown } from "../../send/unpack.ts";
import { writeMethodOf } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { type CompareSettings, compareAnswer, expectationFor, type Result } from "./compare.ts";
import type { Exchange, PageContext } from "./context.ts";
import { Cookies } from "./cookies.ts";
import { adviceFor } from "./hints.ts";
import { sendAsClient } from "./receive.ts";
import { capitalsInDoubt, prepareRequest } from "./request.ts";
import { linesSoFar } from "./streams.ts";
import { explain, passed, refuseInconclusive } from "./verdict.ts";

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 1000;

/** Checks one documented exchange. Throws an `InputError` if the page gives too little to go on. */
export async function performExchange(
  client: Client,
  written: Exchange,
  context: PageContext,
): Promise<Verdict> {
  const { target } = client;
  const { links, values, carried, issued } = context;
  const entry = carried.applyTo(written);
  const refused = entry.response.status.startsWith("4");
  const { request, used, unfilled, capitals } = prepareRequest(
    entry.request,
    target,
    values,
    refused,
  );
  const expectation = expectationFor(entry.response, request.method, used);
  // Last, so that no flag is asked for that would only uncover another skip.
  if (unfilled) throw unfilled;
  const doubt = capitalsInDoubt(capitals.filter((word) => !carried.capitals.has(word)));
  const { status } = expectation.expected;
  // Only a documented response could show that the word is a value, and it is not worth a change of data.
  const changesData = !!writeMethodOf(entry.request) && !/(^|\|)4/.test(status);
  if (doubt && (entry.undocumented || changesData)) throw doubt;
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
    const { received, result, tries } = await sendUntilItHolds(send, compare, entry.marked?.waitMs);
    context.recordResponse(written, received);
    const jar = entry.request.cookies?.write;
    if (cookies && jar !== undefined) context.cookieJars.set(jar, cookies);
    issued.addCaptures(values);
    if (cookies) issued.addCookies(received);
    if (doubt && result.differences.length > 0 && /^4(00|04|22)/.test(String(received.status)))
      throw doubt;
    refuseInconclusive(entry, result, settings.ignore);

    const differs = result.differences.length > 0;
    const update = !differs
      ? undefined
      : await context.update?.({
          entry: written,
          request: { ...asSent, user: entry.request.user },
          carried,
          issued,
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
      carried.learn({ ...written, response }, response.body ? asShown(received) : received, issued);
    }
    if (!differs) return passed(entry, result, stayedOpen, context);

    const usual = adviceFor(entry, result, settings);
    // Why `--update` left a response alone says more than the usual hint.
    const refusal = update && !("kind" in update) ? update : {};
    const advice = { hint: refusal.hint ?? usual.hint, marker: refusal.marker ?? usual.marker };
    const failed = new CheckFailed(describeFailure(sender, request, result, entry.line, settings));
    explain(failed.failure, entry, result, advice, context);
    if (entry.marked?.waitMs)
      failed.failure.message += ` That was still so after ${entry.marked.waitMs / 1000} s, and it was sent ${tries} times.`;
    throw failed;
  } catch (error) {
    if (error instanceof CheckFailed)
      Object.assign(error.failure, sender.describe(asSent, !!redirects));
    throw error;
  } finally {
    if (sender !== client) sender.close();
  }
}

/** The failure in the words that the suite uses too. */
function describeFailure(
  client: Client,
  request: HttpRequest,
  { expected, actual }: Result,
  line: number,
  settings: CompareSettings,
): Failure {
  try {
    verifyResponse(client, { request, response: expected, line }, actual, settings);
  } catch (error) {
    if (error instanceof CheckFailed) return error.failure;
    throw error;
  }
  throw new Error("A response that differed from its page matched it the second time.");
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
): Promise<{ received: ReceivedResponse; result: Result; tries: number }> {
  const deadline = performance.now() + waitMs;
  for (let tries = 1; ; tries++) {
    const isLast = performance.now() >= deadline;
    const received = await send();
    const result = compare(received);
    if (isLast || result.differences.length === 0) return { received, result, tries };
    const pauseMs = Math.min(FIRST_PAUSE_MS * 2 ** (tries - 1), LONGEST_PAUSE_MS);
    await pause(Math.max(0, Math.min(pauseMs, deadline - performance.now())));
  }
}
