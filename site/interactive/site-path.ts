/** A path on the site, under whatever base it is published at. */
export function sitePath(path: string): string {
  return import.meta.env.BASE_URL.replace(/\/$/, "") + path;
}
