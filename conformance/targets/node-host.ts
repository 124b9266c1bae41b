import { readdirSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { DISCOVERY_PATH, EXAMPLE_HEADER } from "../../reference-impl/host/contract.ts";

export interface NodeHost<Example> {
  /** The framework's name on npm. */
  name: string;
  /** Holds one file for each example. */
  folder: URL;
  listenerOf(example: Example): RequestListener;
}

/** Hands each request, untouched, to the example that it picks. */
export async function hostOnNode<Example>({
  name,
  folder,
  listenerOf,
}: NodeHost<Example>): Promise<void> {
  const listeners = new Map<string, RequestListener>();
  for (const file of readdirSync(folder).sort()) {
    listeners.set(file.replace(/\.ts$/, ""), listenerOf(await import(new URL(file, folder).href)));
  }
  const about = {
    name,
    version: versionOf(name),
    profile: "onion",
    examples: [...listeners.keys()],
  };

  createServer((req, res) => {
    const listener = listeners.get(String(req.headers[EXAMPLE_HEADER.toLowerCase()]));
    if (listener) listener(req, res);
    else if (req.url !== DISCOVERY_PATH) res.writeHead(404).end();
    else res.setHeader("Content-Type", "application/json").end(JSON.stringify(about));
  }).listen(Number(process.env.PORT ?? 3000), "127.0.0.1");
}

/** Read as a file, since a package need not export its manifest. */
function versionOf(name: string): string {
  const manifest = new URL(`../../node_modules/${name}/package.json`, import.meta.url);
  return JSON.parse(readFileSync(manifest, "utf8")).version;
}
