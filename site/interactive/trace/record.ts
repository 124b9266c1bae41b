import type { Handler, Response, Tracer } from "../../../reference-impl/index.ts";
import { isStream } from "../../../reference-impl/stream.ts";
import type { Call, ResponseState, Trace } from "./trace.ts";

/** `chain()` runs two handlers of its own around those that it was given. */
const PLUMBING = new Set(["chain", "onward"]);
const BUILT_INS = ["logging", "routeHandler", "respond"];

/** A tracer for one request, and the trace that it fills. */
export function recordTrace(): { trace: Trace; tracer: Tracer } {
  const trace: Trace = { calls: [], steps: [] };
  const open: { handler: Handler; call: number }[] = [];
  let chained = false;

  const tracer: Tracer = (phase, handler, res) => {
    chained ||= handler.name === "chain";
    if (PLUMBING.has(handler.name)) return;
    if (phase === "in") {
      const call = { ...identify(handler.name, trace.calls, chained), parent: open.at(-1)?.call };
      open.push({ handler, call: trace.calls.push(call) - 1 });
    }
    // Not always the last: a handler that forgot `await` can throw while later ones still run.
    const at = open.findLastIndex((entry) => entry.handler === handler);
    const call = open[at]?.call;
    if (call === undefined) return;
    if (phase !== "in") open.splice(at, 1);
    trace.steps.push({ phase, call, atMs: performance.now(), response: stateOf(res) });
  };
  return { trace, tracer };
}

/** Whatever runs between `routeHandler` and `respond` is the route, or a part of its `chain()`. */
function identify(
  name: string,
  earlier: readonly Call[],
  chained: boolean,
): Pick<Call, "label" | "role"> {
  const count = (role: Call["role"]): number => earlier.filter((call) => call.role === role).length;
  const next = BUILT_INS[count("built-in")];
  if (name === next) return { label: name, role: "built-in" };
  if (next === undefined) {
    return { label: name || `middleware ${count("middleware") + 1}`, role: "middleware" };
  }
  const place = chained ? ` part ${count("route") + 1}` : "";
  return { label: name || `route${place}`, role: "route" };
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
