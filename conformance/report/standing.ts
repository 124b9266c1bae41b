export { testResultOf as standingOf, unexplainedFailure } from "./test-result.ts";
