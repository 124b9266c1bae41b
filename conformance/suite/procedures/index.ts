import { concurrent } from "./concurrent.ts";
import type { Procedure } from "./procedure.ts";
import { varying } from "./varying.ts";
import { WIRE_PROCEDURES } from "./wire/index.ts";

export const PROCEDURES: Record<string, Procedure> = {
  concurrent,
  varying,
  ...WIRE_PROCEDURES,
};
