import { type NamedOption, settingsUnder } from "./options.ts";
import { RUNS } from "./table.ts";

/** The JSON Schema of the settings file. The build ships it as `dist/settings.schema.json`. */
export function settingsSchema(): object {
  const definitions = settingsUnder().map(({ name, about, type }) => [
    name,
    { description: about, ...type.schema },
  ]);
  const sections = RUNS.map((mode) => [
    mode,
    {
      description: `Settings for conformance ${mode} alone`,
      type: ["object", "null"],
      properties: references(settingsUnder(mode)),
      additionalProperties: false,
    },
  ]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Settings of vox-conformance",
    type: "object",
    properties: {
      $schema: { type: "string" },
      ...references(settingsUnder()),
      ...Object.fromEntries(sections),
    },
    additionalProperties: false,
    definitions: Object.fromEntries(definitions),
  };
}

function references(options: readonly NamedOption[]): object {
  return Object.fromEntries(options.map(({ name }) => [name, { $ref: `#/definitions/${name}` }]));
}
