/** The packed kit's name, at the site's root. This file always holds the latest build. */
export const LATEST_KIT = "vox-conformance.tgz";

/** Lists the versions whose kits the site holds. */
export const KIT_VERSIONS = "vox-conformance-versions.json";

/** Once it is published, this file never changes: npx and lock files rely on that. */
export function versionedKit(version: string): string {
  return `vox-conformance-${version}.tgz`;
}

/** Stands for the site's address in a command. Left unset in a shell, it fetches nothing. */
export const SITE_VARIABLE = "$SITE";
