export { chain } from "./chain.ts";
export { type TimingOptions, timing } from "./timing.ts";
