import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { connect, isIP, type Socket } from "node:net";
import { startDeadline } from "./deadline.ts";
import type { Target } from "./target.ts";

/** How long one address has to itself before the next is tried too (RFC 8305 section 5). */
const HEAD_START_MS = 250;

/** Opens a TCP or TLS connection to the target, within its timeout. */
export async function openSocket(target: Target): Promise<Socket> {
  const url = new URL(target.origin);
  const secure = url.protocol === "https:";
  const host = url.hostname.replace(/^\[|\]$/g, "");
  let cancel = (): void => {};
  const expiry = new Promise<never>((_resolve, reject) => {
    cancel = startDeadline(target.timeoutMs, () => {
      const message = `no connection within ${target.timeoutMs} ms (--timeout)`;
      reject(Object.assign(new Error(message), { code: "ETIMEDOUT" }));
    });
  });
  try {
    const addresses = await Promise.race([addressesOf(host), expiry]);
    const socket = await connectToAny(addresses, Number(url.port || (secure ? 443 : 80)), expiry);
    if (secure) return await startTls(socket, host, target.insecure, expiry);
    // Node 20 reports a reset that comes with the last bytes as a clean end. A write finds it.
    return socket.once("end", () => socket.writable && socket.write(""));
  } finally {
    cancel();
  }
}

export function wasReset(socket: Socket): boolean {
  return (socket.errored as NodeJS.ErrnoException | null)?.code === "ECONNRESET";
}

/** `localhost` is both loopback addresses, whatever the hosts file says (RFC 6761 section 6.3). */
async function addressesOf(host: string): Promise<string[]> {
  if (host === "localhost") return ["127.0.0.1", "::1"];
  if (isIP(host)) return [host];
  const found = await lookup(host, { all: true });
  // The families take turns, in case one of them has no route.
  const turns = { 4: 0, 6: 0 };
  return found
    .map(({ address, family }) => ({ address, turn: turns[family as 4 | 6]++ }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ address }) => address);
}

/**
 * The first connection that any address accepts. Node's own `autoSelectFamily` gives an address up
 * when it tries the next, so a pause or a distant host fails it. Here only `expiry` ends an attempt.
 */
export function connectToAny(
  addresses: readonly string[],
  port: number,
  expiry: Promise<never>,
): Promise<Socket> {
  const attempts: Socket[] = [];
  const errors: Error[] = [];
  let cancelNext = (): void => {};
  let winner: Socket | undefined;
  return new Promise<Socket>((resolve, reject) => {
    const tryNext = (): void => {
      cancelNext();
      const host = addresses[attempts.length];
      if (host === undefined || winner) return;
      const socket = connect({ host, port, noDelay: true });
      attempts.push(socket);
      socket.once("connect", () => {
        winner ??= socket;
        resolve(winner);
      });
      socket.on("error", (error) => {
        if (errors.push(error) < addresses.length) tryNext();
        // A refusal says more than that the other family has no route.
        else reject(errors.find(isRefusal) ?? errors[0]);
      });
      if (attempts.length < addresses.length) cancelNext = startDeadline(HEAD_START_MS, tryNext);
    };
    tryNext();
    expiry.catch(reject);
  }).finally(() => {
    cancelNext();
    for (const socket of attempts) if (socket !== winner) socket.destroy();
  });
}

function isRefusal(error: NodeJS.ErrnoException): boolean {
  return error.code === "ECONNREFUSED";
}

async function startTls(
  plain: Socket,
  host: string,
  insecure: boolean,
  expiry: Promise<never>,
): Promise<Socket> {
  const socket = process.getBuiltinModule("node:tls").connect({
    socket: plain,
    host,
    ...(!isIP(host) && { servername: host }),
    ALPNProtocols: ["http/1.1"],
    rejectUnauthorized: !insecure,
  });
  // An error that comes before the caller listens must not end the process.
  socket.on("error", () => {});
  try {
    await Promise.race([once(socket, "secureConnect"), expiry]);
    return socket;
  } catch (error) {
    socket.destroy();
    throw error;
  }
}
