import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import mime from "mime";
import { Application, type Request, type Response } from "../../reference-impl/index.ts";

/** Answers with one file of the folder. For any other name it sets nothing, which gives 404. */
async function sendFile(folder: string, name: string, req: Request, res: Response): Promise<void> {
  // No part may start with a dot, which rules out ".." as well as ".env" and ".git".
  if (!name.split("/").every((part) => /^[^.\\][^\\]*$/.test(part))) return;
  const path = join(folder, name);
  const info = await fs.promises.stat(path).catch(() => undefined);
  if (!info?.isFile()) return;

  const etag = `"${info.mtimeMs.toString(16)}-${info.size.toString(16)}"`;
  res.header.set("ETag", etag);
  res.header.add("Cache-Control", "no-cache");
  res.header.set("X-Content-Type-Options", "nosniff");
  const known = req.header.get("If-None-Match");
  if (known === "*" || known.includes(etag)) {
    res.status = 304;
    return;
  }

  const range = rangeOf(req, etag, info.size);
  if (range && range.start > range.end) {
    res.status = 416;
    res.header.set("Content-Range", `bytes */${info.size}`);
    return;
  }
  if (range) {
    res.status = 206;
    res.header.set("Content-Range", `bytes ${range.start}-${range.end}/${info.size}`);
  }
  res.header.set("Accept-Ranges", "bytes");
  const type = mime.getType(`./${name}`) ?? "application/octet-stream";
  res.header.set("Content-Type", type.startsWith("text/") ? `${type}; charset=utf-8` : type);
  res.header.set("Content-Length", String(range ? range.end - range.start + 1 : info.size));
  res.body = fs.createReadStream(path, range);
}

/** One range of this version of the file. A server may ignore any other (RFC 9110 section 14.2). */
function rangeOf(
  req: Request,
  etag: string,
  size: number,
): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(req.header.get("Range")) ?? [];
  if (!(first || last) || (req.header.get("If-Range") || etag) !== etag) return undefined;
  if (!first) return { start: Math.max(size - Number(last), 0), end: size - 1 };
  return { start: Number(first), end: Math.min(Number(last || size), size - 1) };
}

export const app = new Application();

// Pass your own folders, such as "public". Neither may be inside the other.
app.get("/static/{name...}", async (ctx, req, res) => {
  await sendFile(demoFolder("public"), req.params.name ?? "", req, res);
});

app.get("/reports/{name...}", async (ctx, req, res) => {
  res.header.set("Cache-Control", "private");
  if (!demoSignedIn(req)) {
    res.status = 403;
    res.body = "Sign in first.";
    return;
  }
  await sendFile(demoFolder("private"), req.params.name ?? "", req, res);
});

// ---- Demo only, from here to the end. ----

function demoSignedIn(req: Request): boolean {
  return req.header.get("X-API-Token") === "a-secret";
}

let demoRoot: string | undefined;

function demoFolder(name: string): string {
  demoRoot ??= writeDemo({
    "public/css/site.css": "body { margin: 0 }",
    "public/app.js": "console.log(42);",
    "public/app.mjs": "export default 42;",
    "public/app.wasm": "a module",
    "public/guide.pdf": "a document",
    "public/towel.webp": "a picture",
    "public/.env": "PASSWORD=swordfish",
    "private/sales.txt": "We sold 42 towels.",
  });
  return join(demoRoot, name);
}

function writeDemo(files: Record<string, string>): string {
  const root = fs.mkdtempSync(join(tmpdir(), "static-files-"));
  process.once("exit", () => fs.rmSync(root, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    fs.writeFileSync(join(root, name), text);
  }
  return root;
}
