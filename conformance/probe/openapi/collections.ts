import { CheckFailed } from "../../model/check.ts";
import { bodyText } from "../../model/exchange.ts";
import { moveToQuery } from "../../model/query-fields.ts";
import { NoAnswer } from "../../send/no-answer.ts";
import { InputError } from "../../text/input-error.ts";
import { isLogout, PLACEHOLDER, type Route, withRouteHeaders } from "../routes/route.ts";
import { fill } from "./fill.ts";
import { parseJson } from "./json.ts";
import { entriesOf, isNode, textOf } from "./nodes.ts";
import type { Operation } from "./operations.ts";
import type { Parameter } from "./parameters.ts";
import type { Source } from "./source.ts";

/** After the parameter's own name, the keys that may hold a record's id. */
const ID_KEYS = ["id", "uuid", "pk", "slug", "name"];
/** A report prints a route's path, so no value of this kind is ever put in one. */
const SECRET = /(token|secret|password|key)$/i;
const LONGEST_ID = 200;
const DEEPEST_LIST = 2;

/** A response's status, and the first record of each list in it. */
interface Listing {
  status?: number;
  records: unknown[];
}

const NOTHING: Listing = { records: [] };

/** Finds real ids for a route's path: `{id}` in `/orders/{id}` is that of a record in `GET /orders`. */
export class Collections {
  readonly #source: Source;
  /** The reads that may be sent, by their templates without the parameters' names. */
  readonly #reads: Map<string, Operation>;
  /** By path. */
  readonly #listings = new Map<string, Promise<Listing>>();
  /** The server has a rate limit or does not answer, so the checks need what it has left. */
  #stopped = false;

  constructor(source: Source, operations: readonly Operation[]) {
    this.#source = source;
    this.#reads = new Map(
      operations
        .filter(({ route }) => route.method === "GET" && !route.endsLogin && !route.obstacle)
        .map((operation) => [shapeOf(operation.route.template), operation]),
    );
  }

  /**
   * The ids that could be found, by parameter. For a read, they replace examples that name no
   * record.
   */
  async idsFor(operation: Operation): Promise<Map<string, string>> {
    const ids = await this.#find(operation, ({ value }) => value === undefined);
    const { route, parameters } = operation;
    const hasExample = parameters.some((each) => each.isExample && this.#above(operation, each));
    if (!hasExample || route.method !== "GET" || route.endsLogin) return ids;
    // With an id still missing there is no answer, and an outer example may be why it is missing.
    const { status = 404 } = await this.#get(fill(operation, ids));
    if (status !== 404) return ids;
    return this.#find(operation, ({ value, isExample }) => value === undefined || isExample);
  }

  /** An inner collection is read with the outer ids. */
  async #find(
    operation: Operation,
    isWanted: (parameter: Parameter) => boolean,
  ): Promise<Map<string, string>> {
    const ids = new Map<string, string>();
    const outer: unknown[] = [];
    for (const parameter of operation.parameters.filter(isInPath)) {
      const above = isWanted(parameter) && this.#above(operation, parameter);
      const id = above ? idIn(await this.#list(above, outer), parameter) : undefined;
      if (id !== undefined) ids.set(parameter.name, id);
      else if (parameter.value === undefined) break;
      outer.push(id ?? parameter.value);
    }
    return ids;
  }

  /** The read of the path that ends just before the parameter. */
  #above({ route: { template } }: Operation, parameter: Parameter): Operation | undefined {
    if (!isInPath(parameter) || SECRET.test(parameter.name)) return undefined;
    const end = template.lastIndexOf("/", template.indexOf(`{${parameter.name}}`));
    return this.#reads.get(shapeOf(template.slice(0, end)));
  }

  /** `outer` are the values of the collection's own path parameters, in order. */
  async #list(collection: Operation, outer: readonly unknown[]): Promise<unknown[]> {
    const parameters = collection.parameters.map((each, at) =>
      isInPath(each) ? { ...each, value: outer[at] } : each,
    );
    return (await this.#get(fill({ ...collection, parameters }, new Map()))).records;
  }

  #get(route: Route): Promise<Listing> {
    if (route.obstacle || route.madeUp) return Promise.resolve(NOTHING);
    const listing = this.#listings.get(route.path) ?? this.#send(route);
    this.#listings.set(route.path, listing);
    return listing;
  }

  async #send({ path, headers, queryCredentials = [] }: Route): Promise<Listing> {
    if (this.#stopped) return NOTHING;
    const { target } = this.#source;
    const fields = withRouteHeaders(headers, [...target.headers, ...queryCredentials]);
    const request = moveToQuery(target.prefix + path, fields);
    try {
      const response = await this.#source.get(request.path, request.headers);
      const { status } = response;
      if (status === 429) this.#stopped = true;
      return { status, records: status === 200 ? firstRecords(parseJson(bodyText(response))) : [] };
    } catch (error) {
      if (error instanceof NoAnswer && error.kind === "timeout") this.#stopped = true;
      // The route's own checks report what is wrong with it.
      const expected = [CheckFailed, InputError, SyntaxError, RangeError];
      if (expected.some((kind) => error instanceof kind)) return NOTHING;
      throw error;
    }
  }
}

function isInPath({ definition }: Parameter): boolean {
  return definition.in === "path";
}

function shapeOf(template: string): string {
  return template.replace(PLACEHOLDER, "{}").replace(/\/$/, "");
}

/**
 * The first item of each list in a body, the longest list first. An API may wrap its list in
 * objects.
 */
function firstRecords(body: unknown): unknown[] {
  const listsIn = (value: unknown, level: number): unknown[][] => {
    if (Array.isArray(value)) return value.length > 0 ? [value] : [];
    if (level === DEEPEST_LIST) return [];
    return entriesOf(value).flatMap(([, inner]) => listsIn(inner, level + 1));
  };
  return listsIn(body, 0)
    .sort((a, b) => Number(isNode(b[0])) - Number(isNode(a[0])) || b.length - a.length)
    .map(([first]) => first);
}

function idIn(records: readonly unknown[], { name, type, format }: Parameter): string | undefined {
  const plain = (key: string): string => key.replace(/[^a-z\d]/gi, "").toLowerCase();
  // `order_number` is a record's `order_number`, or else its `number`.
  const lastWord = /[A-Z]?[a-z\d]+$|[A-Z]+$/.exec(name)?.[0] ?? name;
  const keys = [name, lastWord, ...ID_KEYS].map(plain);
  const candidates = records.flatMap((record) => {
    if (!isNode(record)) return [record];
    const fields = new Map(entriesOf(record).map(([key, value]) => [plain(key), value]));
    return keys.map((key) => fields.get(key));
  });
  return candidates
    .filter((value) => typeof value !== "boolean")
    .map(textOf)
    .find((id) => {
      if (id.length > LONGEST_ID || /^\.{0,2}$/.test(id) || isLogout(id)) return false;
      if (type === "integer") return /^-?\d+$/.test(id);
      return format !== "uuid" || /^[\da-f-]{32,36}$/i.test(id);
    });
}
