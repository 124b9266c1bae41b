import { hasGo } from "../../../reference-impl/testing/go.ts";
import { DOWNLOAD_LIBRARIES, resolveLibraries } from "../libraries.ts";

/** Whether tests can build Go that imports a library. In CI a missing library is an error. */
export async function hasLibraries() {
  const cached = hasGo && (await resolveLibraries());
  if (!cached && process.env.CI === "true") {
    throw new Error(`CI may not skip the tests that need Go libraries. Run: ${DOWNLOAD_LIBRARIES}`);
  }
  return cached;
}
