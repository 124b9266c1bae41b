import { existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";

/** Creates the folder that is to hold `file`. On Windows, `mkdir` throws for a drive's root. */
export function makeFolderFor(file: string): void {
  if (!existsSync(dirname(file))) mkdirSync(dirname(file), { recursive: true });
}
