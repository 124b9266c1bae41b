import { valuesOf } from "../../../conformance/model/exchange.ts";
import type { PageCheck } from "../../../conformance/suite/manual/manual.ts";
import { WIRE_PROCEDURES } from "../../../conformance/suite/procedures/wire/index.ts";
import { isSentInTurn } from "../../../proof/matrix/answers.ts";
import { nodeModuleIn } from "./needs-node.ts";
import { CONNECTION_HEADERS } from "./typed-request.ts";

/** An HTTP server writes these, and in a browser the app runs without one. */
const SERVER_HEADERS = ["Connection", "Date", "Keep-Alive", "Transfer-Encoding"];

/** How a reader can try a check. `compared`: requests sent once, in turn, get the page's response. */
export type Offer =
  | { place: "browser"; compared: boolean }
  | { place: "playground" }
  | { place: "terminal"; reason: string };

/** `source` is the TypeScript of the check's example. */
export function offerFor(check: PageCheck, source: string): Offer {
  if (check.profile === "onion") return { place: "playground" };
  const reason = obstacleTo(check, source);
  if (reason) return { place: "terminal", reason };
  return { place: "browser", compared: isSentInTurn(check) };
}

function obstacleTo({ via, exchanges }: PageCheck, source: string): string | undefined {
  const module = nodeModuleIn(source);
  if (module) return `A browser cannot load ${module}.`;
  if (via !== undefined && Object.hasOwn(WIRE_PROCEDURES, via)) {
    return "A browser cannot open a raw socket.";
  }
  for (const { request, response } of exchanges) {
    const name =
      CONNECTION_HEADERS.find((name) => valuesOf(request.headers, name).length > 0) ??
      SERVER_HEADERS.find((name) => valuesOf(response.headers, name).length > 0);
    if (name) return `A browser cannot show ${name}.`;
  }
  return undefined;
}
