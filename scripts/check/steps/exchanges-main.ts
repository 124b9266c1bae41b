import { writeFileSync } from "node:fs";
import { runSuite } from "../../../conformance/run/modes.ts";

// To a file, because an example may print. The timeout allows for the compiler on the same cores.
writeFileSync(process.argv[2] as string, JSON.stringify(await runSuite({ timeout: 15_000 })));
// An example may have left a timer running.
process.exit();
