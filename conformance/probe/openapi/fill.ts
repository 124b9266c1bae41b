import type { Field } from "../../model/exchange.ts";
import { problemWithPath } from "../../options/paths.ts";
import { quote } from "../../send/curl.ts";
import { isWrite, PLACEHOLDER, type Route } from "../routes/route.ts";
import type { Operation } from "./operations.ts";
import type { Parameter } from "./parameters.ts";
import { spell } from "./styles.ts";

/**
 * The operation as a request. `ids` are the values that were found in collections. Any that are
 * still missing are made up for a guarded read, and otherwise keep the route from being sent.
 */
export function fill(
  { route, base, parameters }: Operation,
  ids: ReadonlyMap<string, string>,
): Route {
  if (route.obstacle) return route;
  const known = ({ name, value, definition }: Parameter): unknown =>
    (definition.in === "path" ? ids.get(name) : undefined) ?? value;
  const lacking = new Set(
    parameters.filter((each) => known(each) === undefined).map(({ name }) => name),
  );
  const flags = [...lacking].map((name) => `--var ${quote(`${name}=VALUE`)}`);
  if (lacking.size > 0 && (isWrite(route) || !route.guarded)) {
    const cause = "A parameter has no example.";
    return { ...route, obstacle: { reason: `${cause} Add ${flags.join(" ")}.`, cause, flags } };
  }

  const spelt = (...places: string[]): Field[] =>
    parameters
      .filter(({ definition }) => places.some((place) => place === definition.in))
      .map((each) => [each.name, spell(each.definition, known(each) ?? each.madeUp)]);
  const segments = new Map(spelt("path"));
  const own = route.template
    .replace(/#.*/s, "")
    .replace(PLACEHOLDER, (_all, name: string) => segments.get(name) ?? "")
    .replaceAll(" ", "%20");
  const query = spelt("query", "querystring").flatMap(([, text]) => text || []);
  const path =
    base + own + (query.length > 0 ? `${own.includes("?") ? "&" : "?"}${query.join("&")}` : "");
  if (problemWithPath(own) ?? problemWithPath(path)) {
    const reason =
      "Its path cannot be sent: it is too long, or has a dot segment, a bad escape or no first slash.";
    return { ...route, obstacle: { reason, cause: reason } };
  }

  const headers = spelt("header");
  const cookies = spelt("cookie").map(([, text]) => text);
  if (cookies.length > 0) headers.push(["Cookie", cookies.join("; ")]);
  return {
    ...route,
    path,
    headers: [...headers, ...route.headers],
    ...(ids.size > 0 && { foundId: true }),
    ...(lacking.size > 0 && { madeUp: flags }),
  };
}
