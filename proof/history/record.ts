// Runs the named revisions on Vox, or all of them, and writes each recording beside its revision.
import { writeFileSync } from "node:fs";
import { InputError } from "../../conformance/text/input-error.ts";
import { loadRevisions, ROOT } from "./programs.ts";
import { recordingFile } from "./revision.ts";
import { runRevisions } from "./run.ts";

try {
  for (const [id, recording] of await runRevisions(await loadRevisions(process.argv.slice(2)))) {
    writeFileSync(recordingFile(ROOT, id), `${JSON.stringify(recording, null, 2)}\n`);
    const [before, after] = [recording.before, recording.after].map(
      ({ text }) => text.split("\n")[0],
    );
    console.log(`${id}\n  before: ${before}\n  after:  ${after}`);
  }
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
