import { bodyText, EXPECTS_BODY, type Field } from "../../model/exchange.ts";
import type { ProbeResponse } from "../client/client.ts";
import { isNode, type Node } from "../openapi/nodes.ts";
import { MARK } from "../openapi/samples.ts";
import type { Route } from "../routes/route.ts";
import { parseJson } from "./content.ts";

const SET_BY_THE_SERVER = /^_?(id|uuid|version)$|(_at|At|_id|Id)$/;

/**
 * A body that would change the resource if the handler ran: the document's, or else one of the
 * resource's own form. It holds none of the resource's values, since a report shows it.
 */
export function bodyFor(
  route: Route,
  resource: ProbeResponse | undefined,
): { headers: Field[]; body: string } {
  const record = recordIn(resource && parseJson(bodyText(resource)));
  if (route.body !== undefined) {
    const sent = parseJson(route.body);
    const isStale =
      route.method !== "POST" &&
      isNode(sent) &&
      Object.keys(sent).every((key) => sent[key] === record[key]);
    return {
      headers: route.headers,
      body: isStale ? JSON.stringify({ ...sent, ...oneChange(sent) }) : route.body,
    };
  }
  if (!EXPECTS_BODY.has(route.method) || route.documented)
    return { headers: route.headers, body: "" };
  const body = JSON.stringify(Object.fromEntries(othersFor(record)));
  return { headers: [...route.headers, ["Content-Type", "application/json"]], body };
}

/** The record itself, or the first of a list, with or without an envelope. */
function recordIn(value: unknown): Node {
  if (Array.isArray(value)) return isNode(value[0]) ? value[0] : {};
  if (!isNode(value)) return {};
  const inner =
    "id" in value
      ? undefined
      : Object.values(value).find((each) => isNode(each) || isNode((each as unknown[])?.[0]));
  return inner === undefined ? value : recordIn(inner);
}

function oneChange(record: Node): Node {
  const others = othersFor(record);
  const chosen = others.find(([, value]) => typeof value === "string") ?? others[0];
  return Object.fromEntries(chosen ? [chosen] : []);
}

/** Another value of the same kind for each simple field. */
function othersFor(record: Node): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] => {
    if (SET_BY_THE_SERVER.test(key)) return [];
    if (typeof value === "boolean") return [[key, !value]];
    if (typeof value === "number") return [[key, value === 1 ? 2 : 1]];
    if (typeof value !== "string") return [];
    const text = value.startsWith(MARK) ? `by-${MARK}` : MARK;
    return [[key, value.includes("@") ? `${text}@example.com` : text]];
  });
}
