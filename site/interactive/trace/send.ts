import {
  type Field,
  type HttpRequest,
  type ReceivedResponse,
  withHeaders,
} from "../../../conformance/model/exchange.ts";
import { address, parseTarget, type Target } from "../../../conformance/send/target.ts";
import { type FetchRequest, serveFetchParts } from "../../../reference-impl/adapters/fetch.ts";
import { fromWire, toWire } from "../../../reference-impl/adapters/wire-text.ts";
import { RequestURL } from "../../../reference-impl/core/request-url.ts";
import type { Application } from "../../../reference-impl/index.ts";
import { type Head, recordTrace } from "./record.ts";
import type { Trace } from "./trace.ts";

/** Where a copied example listens. */
export const EXAMPLE_SERVER: Target = parseTarget("localhost:3000");

export interface Limits {
  timeoutMs: number;
  bodyBytes: number;
}

export const LIMITS: Limits = { timeoutMs: EXAMPLE_SERVER.timeoutMs, bodyBytes: 4 * 1024 * 1024 };

export interface Answer {
  /** Missing if the app never started a response. */
  response?: ReceivedResponse;
  /** Why the response is not whole. */
  cutShort?: "broken" | "timeout" | "too large";
  /** What the app reported through `onError`. */
  errors: string[];
  trace: Trace;
}

/** Sends a request to an app in this process, as a client on the same machine would. */
export async function sendToApp(
  app: Application,
  request: HttpRequest,
  limits: Limits = LIMITS,
): Promise<Answer> {
  const client = new AbortController();
  const sent = toFetch(request, client.signal);
  const route = app.router.match(sent.method, new RequestURL(sent.url).rawPath);
  const { trace, tracer, finish } = recordTrace(route !== undefined);
  const answer: Answer = { errors: [], trace };
  app.setConfig("logging:disable", "true");
  app.onError = (error) => answer.errors.push(error instanceof Error ? error.message : `${error}`);

  const leave = (why: Answer["cutShort"]): void => {
    answer.cutShort ??= why;
    client.abort();
  };
  const left = new Promise((resolve) => client.signal.addEventListener("abort", resolve));
  const timer = setTimeout(leave, limits.timeoutMs, "timeout");
  const sentAt = performance.now();
  const chunks: Uint8Array[] = [];
  let head: Head | undefined;
  let handled: Promise<void> | undefined;

  async function receive(): Promise<void> {
    const response = await serveFetchParts((transport) => {
      handled = app.handle(transport, tracer);
      return handled;
    }, sent);
    head = {
      status: response.status,
      headers: response.headers.map(([name, value]) => [name, fromWire(value).trim()]),
    };
    let size = 0;
    let pausedAt = performance.now();
    const keep = async (chunk: Uint8Array): Promise<void> => {
      if (chunk.length > 0) chunks.push(chunk);
      size += chunk.length;
      if (size > limits.bodyBytes) leave("too large");
      // A stream that never waits would otherwise starve the page, and the timer above.
      if (performance.now() - pausedAt < 20) return;
      await pause();
      pausedAt = performance.now();
    };
    await response.body?.pipeTo(new WritableStream({ write: keep }), { signal: client.signal });
  }

  await Promise.race([receive().catch(() => leave("broken")), left]);
  const roundTripMs = performance.now() - sentAt;
  clearTimeout(timer);
  // The chain unwinds after the last byte, but a handler that is stuck must not hold the answer.
  if (await Promise.race([handled?.then(() => true), pause(50)])) finish(head);
  if (!head) return answer;
  return { ...answer, response: { ...head, body: join(chunks), roundTripMs } };
}

function join(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

function pause(ms = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

function toFetch(request: HttpRequest, signal: AbortSignal): FetchRequest {
  const { method, target, headers } = address(EXAMPLE_SERVER, request);
  // No Blob here: a browser reads one in another process, and the wait would show in the trace.
  const body = new TextEncoder().encode(request.body);
  const usual: Field[] = [["Host", new URL(EXAMPLE_SERVER.origin).host]];
  if (body.length > 0) usual.push(["Content-Length", String(body.length)]);
  return {
    method,
    url: target,
    headers: withHeaders(usual, headers).map(([name, value]) => [name, toWire(value)]),
    body: new ReadableStream({
      start(stream) {
        stream.enqueue(body);
        stream.close();
      },
    }),
    signal,
    remoteAddr: "127.0.0.1:50000",
  };
}
