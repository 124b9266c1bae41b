import { join } from "node:path";
import { folder } from "../../../cli/testing/process.ts";
import { parseTarget } from "../../../send/target.ts";
import { readApi } from "../api.ts";

/** A document whose routes are all guarded, unless `rest` or an operation says otherwise. */
export function api(paths, rest = {}) {
  return { openapi: "3.1.0", security: [{ key: [] }], paths, ...rest };
}

/** The routes of a document that is given as a value, as text or as bytes. */
export async function read(content, { url = "localhost:3000", headers = [], ...options } = {}) {
  const text =
    typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content);
  const file = join(folder({ api: text }), "api");
  return (await readApi(file, parseTarget(url, { headers }), options)).routes;
}

export async function first(...args) {
  return (await read(...args))[0];
}
