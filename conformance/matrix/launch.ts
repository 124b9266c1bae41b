import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { quote } from "../send/curl.ts";

/** The `url` and `start` of a run, for a command that listens on the port in the variable PORT. */
export async function onFreePort(
  command: readonly string[],
): Promise<{ url: string; start: string }> {
  const holder = createServer();
  await once(holder.listen(0, "127.0.0.1"), "listening");
  const { port } = holder.address() as AddressInfo;
  await once(holder.close(), "close");
  return { url: `http://127.0.0.1:${port}`, start: `PORT=${port} ${command.map(quote).join(" ")}` };
}
