export { chain } from "./chain.ts";
export { type LoggerOptions, logger } from "./logger.ts";
export { type RateLimiter, type RateLimitOptions, rateLimit } from "./rate-limit.ts";
export { type TimingOptions, timing } from "./timing.ts";
