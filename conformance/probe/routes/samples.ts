export { MARK } from "../openapi/samples.ts";
