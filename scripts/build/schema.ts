import type { Rolldown } from "tsdown";
import { settingsSchema } from "../../conformance/options/schema.ts";

/** Ships the JSON Schema of the settings file, for editors. */
export function shipSchema(): Rolldown.Plugin {
  return {
    name: "ship-schema",
    generateBundle() {
      const source = `${JSON.stringify(settingsSchema(), null, 2)}\n`;
      this.emitFile({ type: "asset", fileName: "settings.schema.json", source });
    },
  };
}
