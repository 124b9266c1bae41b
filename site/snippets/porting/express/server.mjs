import { readdirSync } from "node:fs";
import { createServer } from "node:http";

// Each file in examples/ exports one app, and its name is the id of the example.
const folder = new URL("examples/", import.meta.url);
const examples = new Map();
for (const file of readdirSync(folder).filter((name) => name.endsWith(".mjs"))) {
  const { app } = await import(new URL(file, folder).href);
  examples.set(file.replace(/\.mjs$/, ""), app);
}

const about = { name: "express", version: "5", profile: "onion", examples: [...examples.keys()] };

createServer((req, res) => {
  const app = examples.get(req.headers["x-conformance-example"]);
  if (app) {
    app(req, res);
  } else if (req.url === "/.well-known/vox-conformance") {
    res.setHeader("Content-Type", "application/json").end(JSON.stringify(about));
  } else {
    res.writeHead(404).end();
  }
}).listen(Number(process.env.PORT ?? 3000), "localhost");
