import type { ReceivedResponse } from "../../../conformance/model/exchange.ts";
import { isStream } from "../../../reference-impl/core/stream.ts";
import type { Handler, Response, Tracer } from "../../../reference-impl/index.ts";
import type { Call, ResponseState, Step, Trace } from "./trace.ts";

export type Head = Pick<ReceivedResponse, "status" | "headers">;

export interface Recorder {
  trace: Trace;
  tracer: Tracer;
  /** Ends the trace, once the app is done with the request. */
  finish(sent: Head | undefined): void;
}

/** `chain()` runs two handlers of its own around those that it was given. */
const CHAIN_INTERNALS = new Set(["chain", "onward"]);

/**
 * Records one request. `routed` says whether a route matches it. The tracer is called only for the
 * app's own handlers, so this adds the three built-in middleware where Vox runs them.
 */
export function recordTrace(routed: boolean): Recorder {
  const trace: Trace = { calls: [], steps: [] };
  const open: { handler?: Handler; call: number }[] = [];
  let state: ResponseState = { status: 0, headers: [], body: undefined, sent: false };
  let latest: Response | undefined;
  /** The route's own handler, until it has ended. */
  let route: Handler | undefined;
  let depth = 0;

  function step(phase: Step["phase"], call: number): void {
    trace.steps.push({ phase, call, atMs: performance.now(), response: state });
  }

  function enter(label: string, role: Call["role"], handler?: Handler): void {
    const call = trace.calls.push({ label, role, parent: open.at(-1)?.call }) - 1;
    open.push({ handler, call });
    step("in", call);
  }

  function leave(phase: Step["phase"], handler?: Handler): void {
    const at = open.findLastIndex((entry) => entry.handler === handler);
    for (const { call } of open.splice(at, 1)) step(phase, call);
  }

  function begin(): void {
    enter("logging", "built-in");
    enter("routeHandler", "built-in");
    if (!routed) enter("respond", "built-in");
  }

  function labelOf({ name }: Handler, role: Call["role"]): string {
    const place = trace.calls.filter((call) => call.role === role).length + 1;
    if (role === "middleware") return name || `middleware ${place}`;
    return name || (route?.name === "chain" ? `route part ${place}` : "route");
  }

  const tracer: Tracer = (phase, handler, res) => {
    if (!latest) begin();
    if (!latest && routed) route = handler;
    latest = res;
    state = stateOf(res);
    depth += phase === "in" ? 1 : -1;
    if (!CHAIN_INTERNALS.has(handler.name)) {
      const role = route ? "route" : "middleware";
      if (phase === "in") enter(labelOf(handler, role), role, handler);
      else leave(phase, handler);
    }
    if (!route || depth > 0) return;
    route = undefined;
    if (phase === "out") enter("respond", "built-in");
  };

  function finish(sent: Head | undefined): void {
    if (latest) state = stateOf(latest);
    // With no handler to run, a request gets 404. Any other answer refused it before the chain.
    else if (sent?.status === 404) {
      begin();
      state = { ...sent, body: undefined, sent: true };
    }
    while (open.length > 0) leave("out");
  }
  return { trace, tracer, finish };
}

function stateOf(res: Response): ResponseState {
  return {
    status: res.writer.status || res.status,
    headers: [...res.header],
    body: describeBody(res.body),
    sent: res.writer.status !== 0,
  };
}

function describeBody(body: unknown): string | undefined {
  if (body === undefined || typeof body === "string") return body;
  if (body instanceof Error) return `(the error "${body.message}")`;
  if (body instanceof Uint8Array) return `(${body.length} bytes)`;
  if (isStream(body)) return "(a stream)";
  try {
    return JSON.stringify(body) ?? `(a ${typeof body})`;
  } catch {
    return "(a value that is not JSON)";
  }
}
