import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../conformance/text/input-error.ts";
import { KIT_VERSIONS, versionedKit } from "../kit-path.ts";

const TIMEOUT_MS = 60_000;
const VERSION = /^\d[\w.+-]*$/;

/**
 * Copies every kit that is published at `site` into the new build in `folder`, since publishing
 * replaces the whole site. Returns what the owner should know.
 */
export async function keepReleases(site: string, folder: string): Promise<string[]> {
  const list = await download(site + KIT_VERSIONS);
  if (!list) return [`${site} has no kit yet, so there is none to keep.`];
  const published = versionsIn(list, site + KIT_VERSIONS);
  const listFile = join(folder, KIT_VERSIONS);
  const built = versionsIn(readFileSync(listFile), listFile);

  const notes = [`Kept the published kits: ${published.join(", ")}.`];
  for (const version of published) {
    const name = versionedKit(version);
    const kit = await download(site + name);
    if (!kit) throw new InputError(`${site}${name} is listed in ${KIT_VERSIONS}, but is missing.`);
    if (built.includes(version) && !kit.equals(readFileSync(join(folder, name)))) {
      notes.push(
        `The kit has changed since ${version} was published, and the pages still run that one. To release the change, raise the version in package.json.`,
      );
    }
    writeFileSync(join(folder, name), kit);
  }
  writeFileSync(listFile, JSON.stringify([...new Set([...published, ...built])]));
  return notes;
}

/** Nothing for a 404. Any other failure stops the release, which would otherwise lose a kit. */
async function download(url: string): Promise<Buffer | undefined> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (response.status === 404) return undefined;
    if (!response.ok) throw new Error(`the status is ${response.status}`);
    return Buffer.from(await response.arrayBuffer());
  } catch (error) {
    const { message, cause } = error as Error;
    throw new InputError(
      `Cannot download ${url}: ${(cause as Error | undefined)?.message || message}.`,
    );
  }
}

function versionsIn(json: Buffer, place: string): string[] {
  try {
    const versions: unknown = JSON.parse(json.toString());
    if (Array.isArray(versions) && versions.every((item) => VERSION.test(item))) return versions;
  } catch {
    // Text that is not JSON gets the same message.
  }
  throw new InputError(`${place} is not a JSON list of versions.`);
}
