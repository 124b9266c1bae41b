import project from "../../../package.json" with { type: "json" };
import { listen, type RunningServer } from "../../../reference-impl/adapters/listen.ts";
import type { NodeListener } from "../../../reference-impl/adapters/node.ts";
import { Application } from "../../../reference-impl/application.ts";
import { DISCOVERY_PATH, EXAMPLE_HEADER } from "../../model/contract.ts";
import { exampleIds, loadExample } from "./examples.ts";

/** Serves examples from one address, as the hosting contract asks. */
export async function hostExamples(
  address: string,
  ids: string[] = exampleIds(),
): Promise<RunningServer> {
  const listeners = new Map(
    await Promise.all(ids.map(async (id) => [id, await listenerOf(id)] as const)),
  );
  const fallback = createFallback(ids);
  return listen((incoming, outgoing) => {
    const id = String(incoming.headers[EXAMPLE_HEADER.toLowerCase()]);
    (listeners.get(id) ?? fallback.serveHTTP)(incoming, outgoing);
  }, address);
}

async function listenerOf(id: string): Promise<NodeListener> {
  const { app, server } = await loadExample(id);
  app.setConfig("logging:disable", "true");
  // Some examples throw on purpose, and the checks judge what the client gets.
  app.onError = () => {};
  return server
    ? (incoming, outgoing) => server.emit("request", incoming, outgoing)
    : app.serveHTTP;
}

/** Answers the requests that pick no example. */
function createFallback(examples: string[]): Application {
  const fallback = new Application();
  fallback.setConfig("logging:disable", "true");
  fallback.get(DISCOVERY_PATH, (_ctx, _req, res) => {
    res.body = { name: "reference", version: project.version, profile: "vox", examples };
  });
  fallback.route("*", "/", (_ctx, _req, res) => {
    res.status = 404;
    res.body = `Pick an example with the header ${EXAMPLE_HEADER}. ${DISCOVERY_PATH} lists them.\n`;
  });
  return fallback;
}
