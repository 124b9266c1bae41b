import { withoutMarkers } from "../../examples/region.ts";
import PROGRAM from "./main.go?raw";
import { type Layer, ROUTE_PATH, type Setup, wrappersOf } from "./setup.ts";

/** The version of Vox that runs a chain in each order. */
export const VOX_VERSIONS: Record<Setup["order"], string> = { vox: "0.6.0", onion: "0.5.0" };

/** The statement that registers a layer. One that wraps the route has none of its own. */
export function registrationOf(setup: Setup, layer: Layer): string | undefined {
  const wrappers = wrappersOf(setup);
  if (wrappers.includes(layer)) return undefined;
  if (layer !== "route") return `app.Use(${layer})`;
  const handler = wrappers.length > 0 ? `chain(${wrappers.join(", ")}, route)` : "route";
  return `app.Get("${ROUTE_PATH}", ${handler})`;
}

/** The Go function that builds the reader's app. */
export function newAppOf(setup: Setup): string {
  const statements = setup.layers.flatMap((layer) => registrationOf(setup, layer) ?? []);
  const body = ["app := vox.New()", ...statements, "return app"].map((line) => `\t${line}\n`);
  return `func newApp() *vox.Application {\n${body.join("")}}`;
}

/** main.go, with the reader's app in place of its own. */
export function programOf(setup: Setup): string {
  const header = `// Needs: go get github.com/aisk/vox@v${VOX_VERSIONS[setup.order]}\n\n`;
  const program = withoutMarkers(PROGRAM).replace(/\n{3,}/g, "\n\n");
  return header + program.replace(/^func newApp\(.*?^\}/ms, newAppOf(setup));
}
