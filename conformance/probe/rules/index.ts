import type { Rule } from "../context/rule.ts";
import eventsNotHeldBack from "./browser/events-not-held-back.ts";
import browserNoBodyOn304 from "./browser/no-body-on-304.ts";
import browserVariesByEncoding from "./browser/varies-by-encoding.ts";
import browserWholeResponse from "./browser/whole-response.ts";
import corsOnErrorsToo from "./cors/on-errors-too.ts";
import corsOriginAllowed from "./cors/origin-allowed.ts";
import corsPreflightAnswered from "./cors/preflight-answered.ts";
import corsStrangersKeptOut from "./cors/strangers-kept-out.ts";
import corsVariesByOrigin from "./cors/varies-by-origin.ts";
import errorsFailureAnswered from "./errors/failure-answered.ts";
import errorsNoServerError from "./errors/no-server-error.ts";
import errorsNoStackTrace from "./errors/no-stack-trace.ts";
import framingUnknownPathAnswered from "./framing/unknown-path-answered.ts";
import framingWholeResponse from "./framing/whole-response.ts";
import headIsGuarded from "./guard/head-is-guarded.ts";
import malformedCredentialsRefused from "./guard/malformed-credentials-refused.ts";
import missingCredentialsRefused from "./guard/missing-credentials-refused.ts";
import noHeaderOpensIt from "./guard/no-header-opens-it.ts";
import noMethodOverride from "./guard/no-method-override.ts";
import noOtherSpelling from "./guard/no-other-spelling.ts";
import noQueryOpensIt from "./guard/no-query-opens-it.ts";
import notForSharedCaches from "./guard/not-for-shared-caches.ts";
import optionsIsGuarded from "./guard/options-is-guarded.ts";
import protectedAnswerStaysIn from "./guard/protected-answer-stays-in.ts";
import refusalKeepsConnection from "./guard/refusal-keeps-connection.ts";
import refusalLeadsSomewhere from "./guard/refusal-leads-somewhere.ts";
import refusalLeaksNothing from "./guard/refusal-leaks-nothing.ts";
import refusedWriteChangesNothing from "./guard/refused-write-changes-nothing.ts";
import rightCredentialsPass from "./guard/right-credentials-pass.ts";
import writeRefused from "./guard/write-refused.ts";
import wrongCredentialsRefused from "./guard/wrong-credentials-refused.ts";
import headMatchesGet from "./head/matches-get.ts";
import headNoBody from "./head/no-body.ts";
import keepAliveSecondRequestAnswered from "./keep-alive/second-request-answered.ts";
import pipeliningAnswersInOrder from "./pipelining/answers-in-order.ts";
import redirectKeepsHttps from "./redirect/keeps-https.ts";
import redirectKeepsQuery from "./redirect/keeps-query.ts";
import redirectStaysOnSite from "./redirect/stays-on-site.ts";
import eachCredentialNeeded from "./routes/each-credential-needed.ts";
import routesNoServerError from "./routes/no-server-error.ts";
import routesReached from "./routes/reached.ts";
import securityHeadersOnErrorsToo from "./security-headers/on-errors-too.ts";
import timingCoversHandler from "./timing/covers-handler.ts";
import timingIsADuration from "./timing/is-a-duration.ts";
import timingOnErrorsToo from "./timing/on-errors-too.ts";
import timingWithinRoundTrip from "./timing/within-round-trip.ts";
import usersAnswerStaysPrivate from "./users/answer-stays-private.ts";
import usersNoMixUpAtOnce from "./users/no-mix-up-at-once.ts";
import usersSecondUserSignedIn from "./users/second-user-signed-in.ts";
import usersWriteChangesNothing from "./users/write-changes-nothing.ts";

/** Every rule of the probe. Within a phase, they run in this order. */
export const RULES: readonly Rule[] = [
  framingWholeResponse,
  framingUnknownPathAnswered,
  headNoBody,
  headMatchesGet,
  keepAliveSecondRequestAnswered,
  pipeliningAnswersInOrder,
  timingCoversHandler,
  errorsFailureAnswered,
  routesNoServerError,
  rightCredentialsPass,
  routesReached,
  browserWholeResponse,
  browserNoBodyOn304,
  browserVariesByEncoding,
  eventsNotHeldBack,
  redirectKeepsQuery,
  redirectKeepsHttps,
  redirectStaysOnSite,
  corsOriginAllowed,
  corsPreflightAnswered,
  corsStrangersKeptOut,
  corsVariesByOrigin,
  missingCredentialsRefused,
  usersSecondUserSignedIn,
  usersAnswerStaysPrivate,
  usersNoMixUpAtOnce,
  headIsGuarded,
  optionsIsGuarded,
  noOtherSpelling,
  noQueryOpensIt,
  noHeaderOpensIt,
  notForSharedCaches,
  refusalLeadsSomewhere,
  refusalKeepsConnection,
  wrongCredentialsRefused,
  eachCredentialNeeded,
  protectedAnswerStaysIn,
  refusalLeaksNothing,
  malformedCredentialsRefused,
  writeRefused,
  refusedWriteChangesNothing,
  noMethodOverride,
  usersWriteChangesNothing,
  errorsNoServerError,
  errorsNoStackTrace,
  timingIsADuration,
  timingWithinRoundTrip,
  timingOnErrorsToo,
  corsOnErrorsToo,
  securityHeadersOnErrorsToo,
];
