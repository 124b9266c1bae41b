import type { ProbeOptions } from "../../options/options.ts";
import { mapInParallel } from "../../plan/parallel.ts";
import { matchesPattern } from "../../plan/select.ts";
import type { Target } from "../../send/target.ts";
import { InputError } from "../../text/input-error.ts";
import { count, listOf } from "../../text/wording.ts";
import {
  isWrite,
  labelOf,
  NEEDS_ALLOW_WRITES,
  parentOf,
  type Route,
  splitRoute,
} from "../routes/route.ts";
import { Collections } from "./collections.ts";
import { Document } from "./document.ts";
import { fill } from "./fill.ts";
import { readOperations } from "./operations.ts";
import { Source } from "./source.ts";

const HELD_BACK = { reason: NEEDS_ALLOW_WRITES, cause: NEEDS_ALLOW_WRITES };

/** What the probe takes from an OpenAPI document. */
export interface Api {
  routes: Route[];
  /** The headers that hold credentials, in lower case. */
  credentialHeaders: string[];
  /** How many requests it took to read the document and to find ids. */
  requests: number;
  notes: string[];
}

interface ApiOptions extends Pick<ProbeOptions, "vars" | "public" | "allowWrites" | "jobs"> {
  /** Whether the run checks a route. Ids are looked up only for those that it does. */
  isChecked?(route: Route): boolean;
  /** Whether the user has ruled out sending a route. */
  isSkipped?(route: Route): boolean;
}

/** The routes of an OpenAPI 3 or Swagger 2 document, with their parameters filled in. */
export async function readApi(name: string, target: Target, options: ApiOptions): Promise<Api> {
  const { vars = {}, jobs = 1, isChecked = () => true, isSkipped = () => false } = options;
  const source = await Source.open(name, target);
  const document = await Document.load(source, name);
  const { operations, leftOut, credentialHeaders } = await readOperations(
    document,
    vars,
    options.public && ((route, base) => !options.public?.some((each) => names(each, route, base))),
  ).catch((error: unknown) => {
    throw error instanceof InputError
      ? new InputError(`--openapi ${name}: ${error.message}`)
      : error;
  });

  const collections = new Collections(
    source,
    operations.filter(({ route }) => !isSkipped(route)),
  );
  const routes = await mapInParallel(operations, jobs, async (operation) => {
    const { route } = operation;
    const isHeldBack = isWrite(route) && !(route.guarded && options.allowWrites);
    const ids = isChecked(route) && !isHeldBack ? await collections.idsFor(operation) : new Map();
    const filled = fill(operation, ids);
    // No id was looked for, so it is too early to ask for a value.
    return isHeldBack && filled.obstacle?.flags ? { ...filled, obstacle: HELD_BACK } : filled;
  });

  const unmatched = options.public?.filter(
    (each) => !operations.some(({ route, base }) => names(each, route, base)),
  );
  const notes = [
    unmatched?.length && `--public names what the document does not list: ${listOf(unmatched)}.`,
    leftOut.length &&
      `The probe leaves out the document's ${count(leftOut.length, `${[...new Set(leftOut)].join(" or ")} operation`)}.`,
  ].filter((note) => typeof note === "string");
  return { routes: withResources(routes), credentialHeaders, requests: source.requests, notes };
}

/** Whether a value of `--public` stands for the route, with or without the document's base path. */
function names(typed: string, route: Route, base: string): boolean {
  const { method, path } = splitRoute(typed);
  if (method !== route.method && !(method === "GET" && route.method === "HEAD")) return false;
  return [route.template, base + route.template].some((each) => matchesPattern(path, each));
}

/** Gives each write the read that would show its effect: of the same path, or else one level up. */
function withResources(routes: readonly Route[]): Route[] {
  const key = (template = ""): string => `GET ${template.replace(/\/$/, "")}`;
  const reads = new Map(
    routes
      .filter((route) => !route.obstacle && !route.madeUp && !route.endsLogin)
      .map((route) => [labelOf(route).replace(/\/$/, ""), route]),
  );
  return routes.map((route) => {
    const read =
      isWrite(route) &&
      (reads.get(key(route.template)) ?? reads.get(key(parentOf(route.template))));
    // Their parameters may have different values, and a read of another record would show nothing.
    const folder = (path: string): string => path.replace(/\/?(\?.*)?$/s, "/");
    return read && folder(route.path).startsWith(folder(read.path))
      ? { ...route, resources: [read] }
      : route;
  });
}
