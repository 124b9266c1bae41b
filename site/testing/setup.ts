import { rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { buildSite, scratchFolder } from "./build.ts";
import { writeResults } from "./results.ts";

// Every test then also shows that the site works under a sub-path.
const BASE = "/some/manual/";

/** Serves the site to all tests of a run. The first request builds it, so pure tests never wait. */
export default async function setup(project) {
  const scratch = scratchFolder();
  const folder = join(scratch, "dist");
  const files = sirv(folder, { dev: true });
  let build;

  const server = createServer(async (request, response) => {
    build ??= buildSite({
      SITE_URL: url,
      REPOSITORY_URL: "https://example.com/owner/name",
      SITE_OUT_DIR: folder,
      SITE_RESULTS_DIR: writeResults(join(scratch, "results")),
    });
    const { failed, output } = await build;
    if (failed) return response.writeHead(500).end(output);
    if (!request.url.startsWith(BASE)) return response.writeHead(404).end();
    request.url = request.url.slice(BASE.length - 1);
    files(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${server.address().port}${BASE}`;
  project.provide("site", { url, folder });

  return async () => {
    await build;
    server.closeAllConnections();
    server.close();
    rmSync(scratch, { recursive: true, force: true });
  };
}
