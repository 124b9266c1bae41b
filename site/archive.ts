import { gzipSync } from "node:zlib";
import { packTar } from "modern-tar";
import type { Files } from "../proof/workspace/workspace.ts";

/** The files as a download that `tar xz` unpacks. */
export async function archive(files: Files): Promise<Response> {
  const entries = Object.entries(files).map(([name, text]) => {
    const body = Buffer.from(text);
    return { header: { name, size: body.length }, body };
  });
  return new Response(gzipSync(await packTar(entries)));
}
