import { cpus, totalmem, type } from "node:os";
import { execaSync } from "execa";
import { benchAdmin } from "./admin.ts";
import { benchJobs } from "./jobs.ts";
import { benchKit } from "./kit.ts";
import { benchRoutes } from "./routes.ts";
import { benchStress } from "./stress.ts";
import { benchThroughput } from "./throughput.ts";
import { isInstalled, NODE, prepareWorkshop } from "./workshop.ts";

const PARTS: Record<string, { needs: string[]; measure(): Promise<string[]> }> = {
  kit: { needs: ["time"], measure: benchKit },
  jobs: { needs: ["time"], measure: benchJobs },
  routes: { needs: ["time"], measure: benchRoutes },
  throughput: { needs: [], measure: benchThroughput },
  admin: { needs: [], measure: benchAdmin },
  stress: { needs: [], measure: benchStress },
};

function machine(): string {
  const node = execaSync(NODE, ["--version"]).stdout;
  return `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}, Node ${node}`;
}

try {
  const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  const parts = asked.map((name) => {
    const part = PARTS[name];
    if (!part)
      throw new Error(
        `There is no benchmark "${name}". There are: ${Object.keys(PARTS).join(", ")}.`,
      );
    const missing = part.needs.find((tool) => !isInstalled(tool));
    if (missing) throw new Error(`The ${name} benchmark needs the program ${missing}, on Linux.`);
    return part;
  });
  prepareWorkshop();
  // Node reads that file at every start, which would flatter each ratio to `node -e 0`.
  delete process.env.NODE_EXTRA_CA_CERTS;
  console.log(`${machine()}. Each figure is a median, with the lowest and highest in brackets.\n`);
  for (const { measure } of parts) console.log(`${(await measure()).join("\n\n")}\n`);
} catch (error) {
  console.error(`bench: ${(error as Error).message}`);
  process.exitCode = 2;
}
