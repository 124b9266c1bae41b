import { type Exchange, valuesOf } from "../../../conformance/exchange/exchange.ts";
import { fillExchange } from "../../../conformance/exchange/variables.ts";
import type { PageCheck } from "../../../conformance/manual/manual.ts";
import { curlCommand } from "../../../conformance/send/curl.ts";
import { address } from "../../../conformance/send/target.ts";
import { EXAMPLE_SERVER } from "../send.ts";
import { nodeModuleIn } from "./needs-node.ts";
import { CONNECTION_HEADERS } from "./typed-request.ts";

/** Procedures whose exchanges also hold when one client sends them in turn. */
const PLAIN_PROCEDURES = new Set(["concurrent", "varying"]);
/** The server under the app writes these, and in a browser there is none. */
const SERVER_HEADERS = ["Connection", "Date", "Keep-Alive", "Transfer-Encoding"];

/** How a reader can try a check. */
export type Offer =
  | { place: "browser" }
  | { place: "playground" }
  | { place: "terminal"; reason: string; curl: string };

/** `source` is the TypeScript of the check's example. */
export function offerFor(check: PageCheck, source: string): Offer {
  if (check.profile === "onion") return { place: "playground" };
  const reason = obstacleTo(check, source);
  if (!reason) return { place: "browser" };
  const commands = new Set(check.exchanges.map(curlFor));
  return { place: "terminal", reason, curl: [...commands].join("\n") };
}

function obstacleTo({ via, exchanges }: PageCheck, source: string): string | undefined {
  const module = nodeModuleIn(source);
  if (module) return `This example imports ${module}, which a browser does not have.`;
  if (via !== undefined && !PLAIN_PROCEDURES.has(via)) {
    return "This check needs control of the connection, which a browser does not give.";
  }
  for (const { request, response } of exchanges) {
    const name =
      CONNECTION_HEADERS.find((name) => valuesOf(request.headers, name).length > 0) ??
      SERVER_HEADERS.find((name) => valuesOf(response.headers, name).length > 0);
    if (name) return `${name} is the business of a real server, and a page has none.`;
  }
  return undefined;
}

function curlFor(exchange: Exchange): string {
  const variables = new Map([
    ["run", "demo"],
    ["n", "1"],
  ]);
  const { request } = fillExchange(exchange, variables);
  return curlCommand(EXAMPLE_SERVER, address(EXAMPLE_SERVER, request));
}
