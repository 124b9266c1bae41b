// `npm run keep-releases`: run it after the build, and before the site is published again.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { printable } from "../../conformance/report/visible.ts";
import { InputError } from "../../conformance/text/input-error.ts";
import manifest from "../../package.json" with { type: "json" };
import { readAddress } from "../address.ts";
import { KIT_VERSIONS } from "../kit-path.ts";
import { keepReleases } from "./keep-releases.ts";

const folder = process.env.SITE_OUT_DIR || "site/dist";
try {
  const { origin, base, published } = readAddress(process.env, manifest as object);
  if (!published) throw new InputError("Set SITE_URL to the address of the published site.");
  if (!existsSync(join(folder, KIT_VERSIONS))) {
    throw new InputError(`There is no kit in ${folder}. Run npm run build first.`);
  }
  console.log((await keepReleases(origin + base, folder)).join("\n"));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(printable(error.message));
  process.exitCode = 2;
}
