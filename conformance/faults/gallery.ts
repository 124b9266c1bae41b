import { readdirSync } from "node:fs";
import type { Fault } from "./fault.ts";

const FOLDER = new URL("./gallery/", import.meta.url);

/** The faults of each file in `gallery/`, by the file's name. */
export async function loadGallery(): Promise<Map<string, Fault[]>> {
  const gallery = new Map<string, Fault[]>();
  for (const name of readdirSync(FOLDER).sort()) {
    const { faults }: { faults: Fault[] } = await import(
      /* @vite-ignore */ new URL(name, FOLDER).href
    );
    gallery.set(name.replace(/\.ts$/, ""), faults);
  }
  return gallery;
}
