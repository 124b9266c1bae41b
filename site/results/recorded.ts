import type { Field } from "../../conformance/model/exchange.ts";

/** A recorded header line as its name and value. The browser loads this too. */
export function fieldOf(line: string): Field {
  const colon = line.indexOf(": ");
  return [line.slice(0, colon), line.slice(colon + 2)];
}
