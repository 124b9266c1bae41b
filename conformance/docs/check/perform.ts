import { type CompareOptions, compareResponse } from "../../compare/response.ts";
import { hasMatchers } from "../../compare/template.ts";
import { CheckFailed, type Verdict } from "../../model/check.ts";
import {
  bodyText,
  type ExpectedResponse,
  type HttpRequest,
  type ReceivedResponse,
} from "../../model/exchange.ts";
import type { Variables } from "../../model/variables.ts";
import { verifyResponse } from "../../plan/verify.ts";
import { Client } from "../../send/client.ts";
import { asShown } from "../../send/unpack.ts";
import { type DocumentedExchange, writeMethodOf } from "../written/piece.ts";
import type { CarriedIds } from "./carried-ids.ts";
import { expectationOf } from "./expectation.ts";
import { hintFor } from "./hints.ts";
import type { Links } from "./links.ts";
import { sendFollowing } from "./receive.ts";
import { prepareRequest } from "./request.ts";
import { asLists, linesSoFar, listedLines } from "./streams.ts";

/** What the exchanges of one page share. */
export interface PageContext extends Pick<CompareOptions, "match" | "ignore"> {
  /** The values of `--var`, and what `<any as name>` has matched on the page so far. */
  values: Variables;
  links: Links;
  ids: CarriedIds;
  /** Told of each answer, before it is compared. */
  recordResponse(entry: DocumentedExchange, response: ReceivedResponse): void;
}

/** Checks one documented exchange. Throws an `InputError` if the page gives too little to go on. */
export async function performExchange(
  client: Client,
  written: DocumentedExchange,
  context: PageContext,
): Promise<Verdict> {
  const entry = context.ids.applyTo(written);
  const { target } = client;
  const refused = entry.response.status.startsWith("4");
  const { request, used, unfilled } = prepareRequest(
    entry.request,
    target,
    context.values,
    refused,
  );
  const listed = listedLines(entry.response);
  const expected = expectationOf(listed ?? entry.response, request.method, used);
  // Last, so that no flag is asked for that would only uncover another skip.
  if (unfilled) throw unfilled;
  const following = expected.status.startsWith("3") ? undefined : entry.request.redirects;

  // The page may ask for the prefix itself, and a client puts its prefix only before a slash.
  const sender = request.target.startsWith("/") ? client : new Client({ ...target, prefix: "" });
  if (sender !== client) request.target = target.prefix + request.target;
  try {
    const send = (): Promise<ReceivedResponse> =>
      following ? sendFollowing(sender, request, following, context.links) : sender.send(request);
    // A page may show a 401 after it has signed out, and then the session is meant to be over.
    const isDocumented = ({ status }: ReceivedResponse): boolean =>
      status >= 300 && expected.status.includes(String(status));
    const sending = target.sessions?.keepAlive(target.headers, send, isDocumented) ?? send();
    let remark = "";
    const received = await sending.catch((error: unknown) => {
      const soFar = linesSoFar(error, entry);
      if (!soFar) throw error;
      remark = "The response stayed open, so only what came within --timeout was compared.";
      return soFar;
    });
    context.recordResponse(written, received);
    if (entry.skipOn?.status.test(String(received.status))) throw entry.skipOn.skip;
    const actual = expected.body === undefined ? received : asShown(received);
    if (actual.status < 400 && writeMethodOf(entry.request)) context.ids.learn(written, actual);
    const streams = listed || entry.response.excerpt;
    const sides = streams ? asLists(expected, actual, !!listed) : ([expected, actual] as const);
    const note = [remark, ...verify(sender, entry, request, ...sides, context)].join(" ").trim();
    return { status: "passed", ...(note && { note }) };
  } catch (error) {
    if (error instanceof CheckFailed) {
      Object.assign(error.failure, sender.describe(request, !!following));
    }
    throw error;
  } finally {
    if (sender !== client) sender.close();
  }
}

/** Throws if the two differ. Otherwise gives what a reader should know about the pass. */
function verify(
  client: Client,
  entry: DocumentedExchange,
  request: HttpRequest,
  expected: ExpectedResponse,
  actual: ReceivedResponse,
  { values, match, ignore, links }: PageContext,
): string[] {
  const unchecked: string[] = [];
  const options = { match, ignore, captures: values };
  if (compareResponse(expected, actual, { ...options, unchecked }).length === 0) {
    return [...new Set(unchecked)];
  }

  // Only now is it worth asking whether the two differ merely in what a page cannot show.
  let [wanted, found] = normaliseLinks(expected, actual, links, client.target.origin);
  const remarks: string[] = [];
  if (entry.request.form === "command") {
    found = withoutLastNewline(found, wanted);
    if (entry.response.statusImplied && actual.status >= 300 && hasEqualBody(wanted, found)) {
      wanted = { ...wanted, status: String(actual.status) };
      remarks.push(`The status was ${actual.status}, which the command does not print.`);
    }
  }
  try {
    unchecked.length = 0;
    const exchange = { request, response: wanted, line: entry.line };
    verifyResponse(client, exchange, found, { ...options, unchecked });
    return [...remarks, ...new Set(unchecked)];
  } catch (error) {
    if (!(error instanceof CheckFailed)) throw error;
    const { failure } = error;
    const hint = hintFor(failure.differences, wanted);
    if (hint) failure.hint = hint;
    if (entry.step) {
      failure.message =
        "This step was refused. The page shows no response, so it need only succeed.";
      // The server's own words are the best clue to why.
      const body = bodyText(found);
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

function normaliseLinks(
  expected: ExpectedResponse,
  actual: ReceivedResponse,
  links: Links,
  origin: string,
): [ExpectedResponse, ReceivedResponse] {
  const wanted = { ...expected, headers: links.relative(expected.headers) };
  const found = { ...actual, headers: links.relative(actual.headers) };
  if (expected.body?.includes("://")) {
    wanted.body = links.rename(expected.body, origin);
    found.body = Buffer.from(links.rename(bodyText(actual), origin));
  }
  return [wanted, found];
}

/** In a terminal, output that ends its last line looks just like output that does not. */
function withoutLastNewline(
  actual: ReceivedResponse,
  { body }: ExpectedResponse,
): ReceivedResponse {
  const differs = actual.body.at(-1) === 0x0a && !body?.endsWith("\n");
  return differs ? { ...actual, body: actual.body.subarray(0, -1) } : actual;
}

/** Equal in every value, whatever `--match` and `--ignore` say: an error may well have the shape of a success. */
function hasEqualBody(expected: ExpectedResponse, actual: ReceivedResponse): boolean {
  const { body = "" } = expected;
  if (body.length <= 2 || /\.\.\.|…/.test(body) || hasMatchers(body)) return false;
  const anyStatus = { ...expected, status: String(actual.status) };
  return compareResponse(anyStatus, actual).length === 0;
}
