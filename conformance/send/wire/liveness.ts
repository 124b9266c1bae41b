import type { Socket } from "node:net";
import { DISCOVERY_PATH } from "../../model/contract.ts";
import { InputError } from "../../text/input-error.ts";
import {
  asksForTls,
  explain,
  NoAnswer,
  ONLY_TLS,
  otherProtocol,
  TLS_REFUSAL_BYTES,
  timedOut,
} from "../no-answer.ts";
import { openSocket } from "../socket.ts";
import { type Target, urlOf } from "../target.ts";
import { framingOf, notHttp } from "./head.ts";
import { Inbox } from "./inbox.ts";
import { ResponseReader } from "./response-reader.ts";
import { serialise } from "./serialise.ts";

const START = "HTTP/";
/** RFC 9113 section 3.4: the preface, and an empty SETTINGS frame. */
const HTTP_2_GREETING = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n\0\0\0\x04\0\0\0\0\0";

/**
 * Gives nothing if the server is alive, and otherwise why not. It is alive if its answer to a GET of
 * one of `paths` starts like HTTP: whatever is wrong after that is a finding about the server. There
 * are two by default, since an app may hang on paths that it does not know, or on its home page.
 * With no paths nothing is sent, and it is enough that the server accepts a connection.
 */
export async function checkAlive(
  target: Target,
  paths: readonly string[] = [DISCOVERY_PATH, "/"],
): Promise<NoAnswer | undefined> {
  const sockets = Array.from({ length: paths.length || 1 }, () => openSocket(target));
  try {
    await Promise.any(
      sockets.map(async (opening, index) => {
        const [socket, path] = [await opening, paths[index]];
        if (path !== undefined) await requireHttpAnswer(socket, target, path);
      }),
    );
    return undefined;
  } catch (error) {
    const failure = explain(error, target);
    return (failure.kind === "closed" && (await askInHttp2(target))) || failure;
  } finally {
    for (const opening of sockets) {
      opening.then(
        (socket) => socket.destroy(),
        () => {},
      );
    }
  }
}

/** Ends the run before it starts, unless `checkAlive` finds the server alive. */
export async function requireAlive(target: Target, paths?: readonly string[]): Promise<void> {
  const failure = await checkAlive(target, paths);
  if (!failure) return;
  const { isTotal, message } = failure;
  throw new InputError(isTotal ? message : `${urlOf(target)} cannot be tested. ${message}`);
}

function requireHttpAnswer(socket: Socket, target: Target, path: string): Promise<void> {
  const inbox = new Inbox(socket);
  socket.write(serialise(target, { method: "GET", target: path, headers: [], body: "" }));
  return inbox.within(target.timeoutMs, async () => {
    while (inbox.bytes.length < START.length && (await inbox.more()));
    if (inbox.bytes.toString("latin1", 0, START.length) === START) {
      if (await refusesPlainHttp(inbox, target)) throw new NoAnswer("protocol", ONLY_TLS);
      return;
    }
    if (inbox.bytes.length > 0) throw notHttp(inbox.bytes);
    if (!inbox.ending) throw timedOut(target, false);
    const guess = target.origin.startsWith("http:") ? " Does it speak https://?" : "";
    throw new NoAnswer("closed", `It ${inbox.ending} the connection with no answer.${guess}`);
  });
}

/** Only a 400 is read to its end. A malformed one is left for the checks to report. */
async function refusesPlainHttp(inbox: Inbox, target: Target): Promise<boolean> {
  if (!/^HTTP\/1\.\d 400/.test(inbox.bytes.toString("latin1", 0, 12))) return false;
  const reader = new ResponseReader(inbox, target);
  try {
    const head = await reader.head();
    const body = await reader.body(head, framingOf("GET", head), TLS_REFUSAL_BYTES + 1);
    return asksForTls(target, { status: head.status, body });
  } catch (error) {
    if (error instanceof NoAnswer) return false;
    throw error;
  }
}

/** Some servers that speak only HTTP/2 hang up on anything else, and say nothing. */
async function askInHttp2(target: Target): Promise<NoAnswer | undefined> {
  const socket = await openSocket(target).catch(() => undefined);
  if (!socket) return undefined;
  const inbox = new Inbox(socket);
  socket.write(HTTP_2_GREETING);
  await inbox.within(target.timeoutMs, () => inbox.more());
  socket.destroy();
  return otherProtocol(inbox.bytes);
}
