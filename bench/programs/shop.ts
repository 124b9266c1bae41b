import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

// A sound app with any number of guarded routes, /shelves/{n}/towels. Its argument is how many
// milliseconds late each answer is. /count says how many other requests came since it was last read.

const delayMs = Number(process.argv[2] ?? 0);
let requests = 0;

const server = createServer((req, res) => {
  const send = (status: number, value: unknown): void => {
    const body = JSON.stringify(value);
    res.writeHead(status, { "Content-Type": "application/json", "Content-Length": body.length });
    if (delayMs > 0) setTimeout(() => res.end(body), delayMs);
    else res.end(body);
  };
  if (req.url === "/count") {
    // The benchmark is blocked while a command runs, and would not see an idle connection close.
    res.setHeader("Connection", "close");
    send(200, requests);
    requests = 0;
    return;
  }
  requests++;
  const path = req.url?.split("?", 1)[0] ?? "";
  const shelf = /^\/shelves\/(\d+)\/towels$/.exec(path)?.[1];
  if (path === "/") send(200, { name: "Towel shop" });
  else if (shelf === undefined) send(404, { error: "Not found" });
  else if (req.headers.authorization !== "Bearer a-secret") send(401, { error: "Unauthorized" });
  else send(200, { shelf, towels: ["blue", "moss", "sand"] });
});

server.listen(0, "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
