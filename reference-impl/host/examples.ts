import { readdirSync } from "node:fs";
import type { Server } from "node:http";
import type { Application } from "../application.ts";

/** An example exports its `app`. One that mounts the app exports its `server` too. */
export interface Example {
  app: Application;
  server?: Server;
}

const FOLDER = new URL("../examples/", import.meta.url);

/** Each file in `examples/` is an example. In the package, the build puts a fixed list here. */
export function exampleIds(): string[] {
  return readdirSync(FOLDER)
    .filter((name) => /^[a-z0-9-]+\.ts$/.test(name))
    .map((name) => name.slice(0, -3))
    .sort();
}

export function loadExample(id: string): Promise<Example> {
  return import(/* @vite-ignore */ new URL(`${id}.ts`, FOLDER).href);
}
