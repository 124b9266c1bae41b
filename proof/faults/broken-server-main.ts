// Serves one broken copy of the TypeScript twin after another. Each gets its own copy of the
// project's modules.
import { readFileSync } from "node:fs";
import { registerHooks, stripTypeScriptTypes } from "node:module";
import { setImmediate } from "node:timers/promises";
import type { ServeRequest } from "./broken-server.ts";

type Host = typeof import("../../conformance/suite/reference/host.ts");
const HOST = new URL("../../conformance/suite/reference/host.ts", import.meta.url);

let edited: ServeRequest["sources"] = {};
const stripped = new Map<string, string>();

registerHooks({
  resolve(specifier, context, nextResolve) {
    const { search } = new URL(context.parentURL ?? HOST);
    if (!search || !/^(\.|file:).*\.ts$/.test(specifier)) return nextResolve(specifier, context);
    return { url: new URL(specifier + search, context.parentURL).href, shortCircuit: true };
  },
  load(url, context, nextLoad) {
    const [file = "", copy] = url.split("?");
    if (!copy) return nextLoad(url, context);
    const text = edited[file] ?? readFileSync(new URL(file), "utf8");
    const source = stripped.get(text) ?? stripTypeScriptTypes(text);
    stripped.set(text, source);
    return { format: "module", source, shortCircuit: true };
  },
});

/** What one fault could leave behind, for the next to be blamed for. */
function traces(): string {
  return String([
    process.getActiveResourcesInfo().filter((kind) => kind !== "PipeWrap"),
    ["uncaughtException", "unhandledRejection"].map((event) => process.listenerCount(event)),
    Object.keys(Object.prototype),
  ]);
}

let clean: string | undefined;
let copies = 0;
let stop = async (): Promise<void> => {};

process.once("disconnect", () => process.exit());
process.on("message", async (request: ServeRequest | "stop") => {
  if (request === "stop") {
    await stop();
    await setImmediate();
    await setImmediate();
    process.send?.(traces() === clean);
    return;
  }
  clean ??= traces();
  edited = request.sources;
  const { hostExamples }: Host = await import(`${HOST}?${++copies}`);
  const server = await hostExamples("localhost:0", request.examples);
  stop = () => server.close(0);
  process.send?.(server.url);
});
