import { valuesOf } from "../../../conformance/exchange/exchange.ts";
import type { PageCheck } from "../../../conformance/manual/manual.ts";
import { nodeModuleIn } from "./needs-node.ts";
import { CONNECTION_HEADERS } from "./typed-request.ts";

/** Procedures whose exchanges also hold when one client sends them in turn. */
const PLAIN_PROCEDURES = new Set(["concurrent", "varying"]);
/** The server under the app writes these, and in a browser there is none. */
const SERVER_HEADERS = ["Connection", "Date", "Keep-Alive", "Transfer-Encoding"];

/** How a reader can try a check. */
export type Offer =
  { place: "browser" } | { place: "playground" } | { place: "terminal"; reason: string };

/** `source` is the TypeScript of the check's example. */
export function offerFor(check: PageCheck, source: string): Offer {
  if (check.profile === "onion") return { place: "playground" };
  const reason = obstacleTo(check, source);
  return reason ? { place: "terminal", reason } : { place: "browser" };
}

function obstacleTo({ via, exchanges }: PageCheck, source: string): string | undefined {
  const module = nodeModuleIn(source);
  if (module) return `A browser has no ${module}.`;
  if (via !== undefined && !PLAIN_PROCEDURES.has(via)) {
    return "A browser has no raw socket.";
  }
  for (const { request, response } of exchanges) {
    const name =
      CONNECTION_HEADERS.find((name) => valuesOf(request.headers, name).length > 0) ??
      SERVER_HEADERS.find((name) => valuesOf(response.headers, name).length > 0);
    if (name) return `A browser cannot show ${name}.`;
  }
  return undefined;
}
