import { unescapePath } from "./request-url.ts";

// Not a library, because none fits: rou3 matches `/a/` to `/a` and leaves `/%61` undecoded, and
// find-my-way needs Node, while this also runs in a browser.

interface Route<T> {
  readonly pattern: string;
  /** The name of each captured value, in order. A bare subtree's is `""`. */
  readonly names: readonly string[];
  readonly value: T;
}

class Node<T> {
  readonly literals = new Map<string, Node<T>>();
  parameter: Node<T> | undefined;
  /** The route that ends here. */
  exact: Route<T> | undefined;
  /** The route that takes everything below. */
  subtree: Route<T> | undefined;
}

export interface Match<T> {
  readonly value: T;
  readonly params: Record<string, string>;
}

/**
 * As the prototype of `params`, it lets a parameter be named `__proto__`. A null one would too, but
 * is slower.
 */
const EMPTY_PROTOTYPE: object = Object.freeze(Object.create(null));

const WILDCARD = /^\{([\p{L}_][\p{L}\d_]*)(\.\.\.)?\}$/u;

/** Go 1.22's patterns: `{name}`, `{rest...}`, `{$}`, and a trailing slash for a subtree. */
export class Router<T> {
  readonly #trees = new Map<string, Node<T>>();

  add(method: string, pattern: string, value: T): void {
    const refuse = (why: string): Error =>
      new SyntaxError(`The route ${method} ${pattern} ${why}.`);
    if (!pattern.startsWith("/")) throw refuse("must start with a slash");

    const segments = pattern.slice(1).split("/");
    const names: string[] = [];
    let node = child(this.#trees, method);
    let slot: "exact" | "subtree" = "exact";
    for (const [index, segment] of segments.entries()) {
      const last = index === segments.length - 1;
      const [, name, dots] = WILDCARD.exec(segment) ?? [];
      if (!last && (dots || segment === "{$}")) throw refuse(`goes on after ${segment}`);
      if (name && names.includes(name)) throw refuse(`names {${name}} twice`);

      if (dots || (last && segment === "")) {
        names.push(name ?? "");
        slot = "subtree";
      } else if (name) {
        names.push(name);
        node = node.parameter ??= new Node();
      } else if (segment === "{$}") {
        node = child(node.literals, "");
      } else if (segment.includes("{")) {
        throw refuse(`has a bad segment, ${segment}: a parameter is a whole segment, like {name}`);
      } else {
        node = child(node.literals, unescapePath(segment));
      }
    }
    const rival = node[slot];
    if (rival) throw refuse(`matches the same requests as ${method} ${rival.pattern}`);
    node[slot] = { pattern, names, value };
  }

  match(method: string, rawPath: string): Match<T> | undefined {
    if (!rawPath.startsWith("/")) return undefined;
    const values: string[] = [];
    const route =
      find(this.#trees.get(method), rawPath, 1, values) ??
      (method === "HEAD" ? find(this.#trees.get("GET"), rawPath, 1, values) : undefined) ??
      find(this.#trees.get("*"), rawPath, 1, values);
    if (!route) return undefined;

    const params: Record<string, string> = Object.create(EMPTY_PROTOTYPE);
    for (let at = 0; at < values.length; at++) {
      const name = route.names[at];
      if (name) params[name] = values[at] as string;
    }
    return { value: route.value, params };
  }
}

function child<T>(children: Map<string, Node<T>>, key: string): Node<T> {
  const node = children.get(key) ?? new Node<T>();
  children.set(key, node);
  return node;
}

/** Tries the segment at `start` as a literal, then as a parameter, then as part of a subtree. */
function find<T>(
  node: Node<T> | undefined,
  path: string,
  start: number,
  values: string[],
): Route<T> | undefined {
  if (!node) return undefined;
  if (start > path.length) return node.exact;
  const slash = path.indexOf("/", start);
  const end = slash < 0 ? path.length : slash;
  // Splitting comes before decoding, so `%2F` stays inside its segment.
  const segment = unescapePath(path.slice(start, end));

  const literal = find(node.literals.get(segment), path, end + 1, values);
  if (literal) return literal;

  if (segment !== "") {
    values.push(segment);
    const parameter = find(node.parameter, path, end + 1, values);
    if (parameter) return parameter;
    values.pop();
  }

  if (node.subtree) values.push(unescapePath(path.slice(start)));
  return node.subtree;
}
