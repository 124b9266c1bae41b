import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { afterAll } from "vitest";
import { describeDocs, describeProbe } from "vox-conformance/vitest";

// Your app goes here.
const server = createServer((_req, res) => res.end("Hello, World!"));
await once(server.listen(0, "127.0.0.1"), "listening");
afterAll(() => void server.close());

const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
await describeProbe({ url });
await describeDocs({ url, files: ["README.md"] });
