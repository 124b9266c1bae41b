import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa, execaSync } from "execa";
import { expect, onTestFinished } from "vitest";

/** Whether tests can start memcached. In CI a missing one is an error. */
export const hasMemcached = !execaSync("memcached", ["-V"], { reject: false }).failed;

if (!hasMemcached && process.env.CI === "true") {
  throw new Error("memcached is not on the PATH, and CI may not skip the tests that need it.");
}

/** Starts a memcached on loopback, until the test ends or calls `stop`. */
export async function startMemcached() {
  const folder = mkdtempSync(join(tmpdir(), "vox-conformance-"));
  // With the port -1, memcached takes a free one and writes it to this file.
  const portFile = join(folder, "port");
  const server = execa("memcached", ["-l", "127.0.0.1", "-p", "-1", "-U", "0", "-u", "root"], {
    env: { MEMCACHED_PORT_FILENAME: portFile },
    reject: false,
  });
  const stop = async () => {
    server.kill("SIGKILL");
    await server;
    rmSync(folder, { recursive: true, force: true });
  };
  onTestFinished(stop);
  await expect.poll(() => existsSync(portFile), { interval: 10 }).toBe(true);
  return { port: Number(/\d+/.exec(readFileSync(portFile, "utf8"))), stop };
}
