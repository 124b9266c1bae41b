import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compare } from "./commands.ts";
import { CLI, isInstalled, NODE, USER, withServer } from "./workshop.ts";

const ROUTES = 45;
const ROUNDS = 3;
const HEADER = "Authorization: Bearer a-secret";
const NO_SCHEMATHESIS =
  "Schemathesis was not measured: install it with `pip install schemathesis`.";

/** Every route is a guarded GET, which is the kind that takes the probe the most requests. */
function writeDocument(): string {
  const file = "shelves.json";
  const get = { responses: { 200: { description: "OK" }, 401: { description: "Refused" } } };
  const paths = Array.from({ length: ROUTES }, (_, at) => [`/shelves/${at}/towels`, { get }]);
  const document = {
    openapi: "3.1.0",
    info: { title: "Towel shop", version: "1" },
    security: [{ bearer: [] }],
    components: { securitySchemes: { bearer: { type: "http", scheme: "bearer" } } },
    paths: Object.fromEntries(paths),
  };
  writeFileSync(join(USER, file), JSON.stringify(document));
  return file;
}

function against(delayMs: number, hasSchemathesis: boolean): Promise<string> {
  return withServer([NODE, "shop.js", String(delayMs)], (url) => {
    const file = writeDocument();
    const probe = [NODE, CLI, "probe", url, "--strict", "--header", HEADER, "--openapi", file];
    const schemathesis = (workers: number): string[] => [
      ...["schemathesis", "run", file, "--url", url, "--header", HEADER, "--seed", "1"],
      ...["--checks", "ignored_auth,not_a_server_error", "--workers", String(workers)],
    ];
    const commands = {
      "`conformance probe`": probe,
      "`conformance probe --jobs 16`": [...probe, "--jobs", "16"],
      ...(hasSchemathesis && {
        "Schemathesis, 4 workers": schemathesis(4),
        "Schemathesis, 16 workers": schemathesis(16),
      }),
    };
    return compare(ROUNDS, commands, async () =>
      Number(await (await fetch(`${url}/count`)).text()),
    );
  });
}

export async function benchRoutes(): Promise<string[]> {
  const hasSchemathesis = isInstalled("schemathesis");
  return [
    `### ${ROUTES} guarded routes on loopback`,
    await against(0, hasSchemathesis),
    `### ${ROUTES} guarded routes, 20 ms away`,
    await against(20, hasSchemathesis),
    ...(hasSchemathesis ? [] : [NO_SCHEMATHESIS]),
  ];
}
