import { concurrent } from "./concurrent.ts";
import type { Procedure } from "./procedure.ts";
import { varying } from "./varying.ts";

export const PROCEDURES: Record<string, Procedure> = {
  concurrent,
  varying,
};
