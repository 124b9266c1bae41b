import type { Variables } from "../model/variables.ts";
import { InputError } from "../text/input-error.ts";

/** The settings of one comparison, and the values that it captures. */
export interface Comparison {
  /** `shape` compares keys and types, and no values. */
  match: "exact" | "shape";
  roundTripMs: number;
  /** Receives what `<any as name>` matched. */
  captures: Variables;
  /** Counts work, and throws an `InputError` once one response has cost too much. */
  spend(steps: number): void;
}

/** Ordinary bodies cost a few steps for each value. Only a search that keeps starting over gets here. */
const MAX_STEPS = 10_000_000;

export function stepCounter(): Comparison["spend"] {
  let left = MAX_STEPS;
  return (steps) => {
    left -= steps;
    if (left >= 0) return;
    throw new InputError(
      `Comparing this response is over the limit of ${MAX_STEPS / 1e6} million steps. Show less of it on the page.`,
    );
  };
}
