import { PROFILES, type Profile } from "../../../conformance/model/check.ts";
import { InputError } from "../../../conformance/text/input-error.ts";

export const ROUTE_PATH = "/admin";
export const LAYERS = ["logger", "timing", "guard", "route", "fallback"] as const;
export const TOKENS = ["none", "wrong", "right"] as const;

export type Layer = (typeof LAYERS)[number];

/** What the reader has chosen. The page's address holds all of it. */
export interface Setup {
  /** In the order of registration. Each appears at most once. */
  layers: Layer[];
  order: Profile;
  /** Whether the middleware above the route is joined to it with `chain()`. */
  wrap: boolean;
  path: string;
  token: (typeof TOKENS)[number];
  /** Counted from 1. Without one, the last. */
  step?: number | undefined;
}

/** The first chain: what a Koa user would write, which Vox 0.6 runs in an unexpected order. */
export const TRAP: Setup = {
  layers: ["timing", "guard", "route"],
  order: "vox",
  wrap: false,
  path: ROUTE_PATH,
  token: "none",
};

/** The middleware that `chain()` joins to the route. A fallback is no use there. */
export function wrappersOf({ layers, order, wrap }: Setup): Layer[] {
  if (!wrap || order !== "vox" || !layers.includes("route")) return [];
  return layers.slice(0, layers.indexOf("route")).filter((layer) => layer !== "fallback");
}

/** The same handlers, placed so that the guard and the timer cover the route. */
export function safeForm(setup: Setup): Setup {
  const layers = LAYERS.filter((layer) => setup.layers.includes(layer));
  return { ...setup, layers, wrap: setup.order === "vox", step: undefined };
}

/** Why a path cannot be sent, if it cannot. */
export function pathError(path: string): string | undefined {
  if (!path.startsWith("/")) return 'The path must start with "/".';
  if (/\s/.test(path)) return "The path cannot contain a space. Write it as %20.";
  return path.length > 200 ? "The path can have at most 200 characters." : undefined;
}

/** The query for a setup, without whatever is as in `TRAP`. */
export function toQuery(setup: Setup): string {
  const usual = fieldsOf(TRAP);
  const changed = Object.entries(fieldsOf(setup)).filter(([name, value]) => value !== usual[name]);
  // Commas and slashes are legal in a query, and a shared address should be readable.
  return String(new URLSearchParams(changed)).replace(/%2[CF]/g, decodeURIComponent);
}

function fieldsOf({ layers, order, wrap, path, token, step }: Setup): Record<string, string> {
  return { chain: layers.join(), order, wrap: wrap ? "yes" : "no", path, token, step: `${step}` };
}

/** Throws `InputError` for a value that it cannot read. It ignores other parameters. */
export function fromQuery(query: string): Setup {
  const given = { ...fieldsOf(TRAP), step: "", ...Object.fromEntries(new URLSearchParams(query)) };
  const { chain = "", order, wrap, path = "", token, step }: Record<string, string> = given;
  const layers = (chain ? chain.split(",") : []).map((name) => oneOf("chain", name, LAYERS));
  const doubled = layers.find((layer, at) => layers.indexOf(layer) < at);
  if (doubled) throw new InputError(`"chain" names ${doubled} twice.`);
  const error = pathError(path);
  if (error) throw new InputError(error);
  if (step && !/^[1-9]\d?$/.test(step)) throw new InputError('"step" is a number from 1 to 99.');
  return {
    layers,
    order: oneOf("order", order, PROFILES),
    wrap: oneOf("wrap", wrap, ["yes", "no"]) === "yes",
    path,
    token: oneOf("token", token, TOKENS),
    step: step ? Number(step) : undefined,
  };
}

function oneOf<Choice extends string>(
  name: string,
  value: string | undefined,
  choices: readonly Choice[],
): Choice {
  const found = choices.find((choice) => choice === value);
  if (found) return found;
  const known = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(choices);
  throw new InputError(`"${name}" takes ${known}, not "${value?.slice(0, 40)}".`);
}
