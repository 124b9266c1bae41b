import { unescape as decodePercents } from "node:querystring";
import { isJson, type JsonTree, printJsonTree, tryJsonTree } from "../../compare/json-tree.ts";
import { type Field, type HttpRequest, headerValue } from "../../model/exchange.ts";
import { fillText } from "../../model/variables.ts";
import { quote } from "../../send/curl.ts";
import type { Target } from "../../send/target.ts";
import { afterPrefix, splitAddress } from "../written/address.ts";
import { opensJson } from "../written/bodies.ts";
import type { WrittenRequest } from "../written/piece.ts";
import {
  fillPlaceholders,
  flagName,
  lookUp,
  type Place,
  placeOf,
  stringTracker,
} from "../written/placeholders.ts";
import { Skip } from "../written/skip.ts";

/** The connection is the kit's own, and a documented length goes stale with the first edit. */
const TRANSPORT =
  /^(host|content-length|connection|keep-alive|transfer-encoding|te|expect|accept-encoding|proxy-connection)$/i;
const ELLIPSIS = /\.\.\.|…/;
const DESCRIBED =
  /^\s*(\[[\w ]*[a-z] [\w ]*\]|[<(][\w.]+( [\w.]+)+[>)]|\[\d+ \w+\]|\.\.\.|…|< \S+)$/;
const NAMES_CONTENT =
  /\b(xml|json|csv|binary|file|image|request|your) (data|contents?|body|document|payload)\b|\b(data|contents?|body|document|payload|json|xml|goes) here$/i;
/** Plain words are never a valid body of these types. */
const STRUCTURED_TYPE = /json|xml|^(multipart|image|audio|video)\/|octet-stream|pdf|zip/i;
const MEMBER_VALUE = /"(?:\\.|[^"\\\n])*"(?:\s*:[\s[]*("(?:\\.|[^"\\\n])*"|\w+))?/g;
const TYPE = /^(string|str|number|integer|int|float|bool(ean)?|object|array)("|$| ?[(,|])/i;

interface Prepared {
  request: HttpRequest;
  /** The values that were filled in, by name. */
  used: Map<string, string>;
  /** Set if it still holds placeholders. */
  unfilled: Skip | undefined;
  /** The words in capitals in its path that may be placeholders, and may be values such as `USD`. */
  capitals: string[];
}

type Escape = (value: string, index: number) => string;

/** The request to send. Throws a `Skip` that says why, if the page gives too little. */
export function prepareRequest(
  written: WrittenRequest,
  target: Target,
  values: ReadonlyMap<string, string>,
  expectsRefusal: boolean,
): Prepared {
  const used = new Map<string, string>();
  const missing = new Map<string, string>();
  const capitals: string[] = [];
  const fill = (text: string, place: Place, encode?: Escape): string =>
    fillPlaceholders(text, place, (name, spelling, index, kind) => {
      if (/^\{\{(space|newline|bom)\}\}$/.test(spelling)) return fillText(spelling, new Map());
      const value = kind === "doubtful" ? values.get(name) : lookUp(name, values);
      if (value !== undefined) used.set(name, value);
      else if (kind !== "doubtful") missing.set(flagName(name), spelling);
      else if (
        place === "target" &&
        /^[A-Z_-]+\d?$/.test(name) &&
        !text.slice(0, index).includes("?")
      )
        capitals.push(name);
      return value !== undefined && encode ? encode(value, index) : value;
    });

  const address = splitAddress(written.target);
  const headers = written.headers.filter(
    ([name]) => !TRANSPORT.test(name) && headerValue(target.headers, name) === undefined,
  );
  refuseUnsendable(written, address.path, headers, expectsRefusal);
  const path = splitAddress(fill(address.path, "target", urlEscape(address.path))).path;
  const filled = headers.map(([name, value]): Field => [name, fill(value, "header")]);
  const user = written.user ?? (address.user && decodePercents(address.user));
  if (user && headerValue([...headers, ...target.headers], "Authorization") === undefined) {
    const pair = fill(user, "header");
    const credentials = Buffer.from(pair.includes(":") ? pair : `${pair}:`).toString("base64");
    filled.push(["Authorization", `Basic ${credentials}`]);
  }
  const type = headerValue(written.headers, "Content-Type");
  const place = placeOf(written.body, type);
  const verbatim = written.form === "command";
  const text = verbatim ? written.body : withWireLineEnds(written.body, type);
  const body = fill(text, place, bodyEscape(text, place, type));

  return {
    used,
    capitals,
    unfilled: unfilled(missing, headers),
    request: {
      method: written.method,
      target: underPrefix(path, target.prefix),
      headers: filled,
      body: place === "json" ? strictJson(body, expectsRefusal || verbatim) : body,
    },
  };
}

function refuseUnsendable(
  { method, body, form }: WrittenRequest,
  path: string,
  headers: Field[],
  expectsRefusal: boolean,
): void {
  if (path === "*") throw new Skip('A request for "*" has no path to go under the target.');
  if (method === "CONNECT" || headerValue(headers, "Upgrade") !== undefined) {
    throw new Skip("It leaves HTTP for another protocol, which the kit does not speak.");
  }
  if (/(^|[/=&?])\.\.\.|\.\.\.($|[/&}])|…|\{[?&+/]|\[[?&/]/.test(path)) {
    throw new Skip("Its URL is abbreviated or a template. Write out one that can be sent.");
  }
  const described = isPhrase(body, headerValue(headers, "Content-Type"), expectsRefusal);
  if (described || (form !== "command" && !expectsRefusal && namesTypes(body))) {
    throw new Skip("Its body is described, not given. Write out one that can be sent.");
  }
}

/** Whether a body is words about a body, such as `[30 bytes]`, `XML data`, or prose under a JSON type. */
function isPhrase(body: string, type = "", expectsRefusal = false): boolean {
  if (body.length >= 100) return false;
  if (DESCRIBED.test(body)) return true;
  if (expectsRefusal) return false;
  const words = /^[{[(]? ?([a-z][\w'.,-]*(?: [\w'.,-]+)+) ?[}\])]?\s*$/i.exec(body)?.[1];
  return (
    !!words &&
    (words !== body.trimEnd() ||
      NAMES_CONTENT.test(words) ||
      (STRUCTURED_TYPE.test(type) && !/^(true|false|null)\b/.test(words)))
  );
}

/** Whether JSON gives the type of each field, as in `{"name": string}` or `{"name": "string"}`. */
function namesTypes(body: string): boolean {
  if (!opensJson(body)) return false;
  const values = Array.from(body.matchAll(MEMBER_VALUE), ([, value]) => value ?? "");
  if (values.some((value) => TYPE.test(value))) return true;
  const texts = values.filter((value) => value.startsWith('"'));
  const typed = texts.filter((text) => TYPE.test(text.slice(1)));
  // A schema that is itself the payload has such words too, under the key "type".
  return typed.length * 2 > texts.length && !/"type"\s*:/.test(body);
}

function unfilled(missing: ReadonlyMap<string, string>, headers: Field[]): Skip | undefined {
  const cut = headers.filter(([, value]) => ELLIPSIS.test(value)).map(([name]) => name);
  const lacking = [...missing.values(), ...cut];
  if (lacking.length === 0) return undefined;
  const flags = [
    ...[...missing.keys()].map((name) => `--var ${name}=VALUE`),
    ...cut.map((name) => `--header ${quote(`${name}: VALUE`)}`),
  ];
  const verb = lacking.length > 1 ? "have" : "has";
  return new Skip(
    "These requests have a placeholder with no value.",
    `${lacking.join(", ")} ${verb} no value. Add ${flags.join(" ")}.`,
    flags,
  );
}

export function capitalsInDoubt(words: readonly string[]): Skip | undefined {
  if (words.length === 0) return undefined;
  const flags = words.map((word) => `--var ${word}=VALUE`);
  return new Skip(
    "A word in capitals in these paths may be a placeholder. Give its value, or the word itself, with --var.",
    `${words.join(", ")} may be a placeholder. Add ${flags.join(" ")}, or --var ${words[0]}=${words[0]} if it is meant as it stands.`,
    flags,
  );
}

/** A value cannot end its part of the URL. One that stands for a whole URL is left alone. */
function urlEscape(path: string): Escape {
  const query = path.indexOf("?");
  return (value, index) => {
    if (index === 0 || /^([\w.~-]|%[\da-f]{2})*$/i.test(value)) return value;
    // Names such as library/ubuntu and sha256:… are written in paths as they are. Only these two
    // standard spellings are used, since they are the ones that a report knows to hide.
    const inPath = (query < 0 || index < query) && !/[?#]/.test(value);
    return (inPath ? encodeURI : encodeURIComponent)(value.toWellFormed());
  };
}

/** A page cannot show the line ends that multipart and JSON lines need, and breaks long forms for the eye. */
function withWireLineEnds(body: string, type = ""): string {
  if (/^multipart\//i.test(type)) return `${body}\n`.replaceAll("\n", "\r\n");
  if (/ndjson/i.test(type)) return `${body}\n`;
  if (!/urlencoded/i.test(type)) return body;
  return body
    .split("\n")
    .map((line) => line.trim())
    .join("");
}

function bodyEscape(body: string, place: Place, type = ""): Escape {
  if (place === "json") {
    const inString = stringTracker(body);
    return (value, index) => (inString(index) ? JSON.stringify(value).slice(1, -1) : value);
  }
  const form = /urlencoded/i.test(type) && body.includes("=");
  return (value) => (form ? encodeURIComponent(value.toWellFormed()) : value);
}

/** The path without the target's prefix, which the client adds. A page may already have it. */
function underPrefix(path: string, prefix: string): string {
  if (prefix === "") return path;
  if (/[/\\](\.|%2e){2}([/\\;]|%2f|$)/i.test(path.split("?", 1)[0] as string)) {
    throw new Skip(`Its path climbs with "..", which could leave ${prefix}.`);
  }
  return afterPrefix(path, prefix) ?? path;
}

/** Drops a page's comments and trailing commas, unless bad JSON may be the point of the example. */
function strictJson(body: string, asWritten: boolean): string {
  const tree = isJson(body) ? undefined : tryJsonTree(body);
  if (!tree) return body;
  if (isAbbreviated(tree)) {
    throw new Skip('Its body is abbreviated with "...". Write out one that can be sent.');
  }
  return asWritten ? body : printJsonTree(tree);
}

function isAbbreviated(tree: JsonTree): boolean {
  if (tree.type === "object") return tree.open || [...tree.entries.values()].some(isAbbreviated);
  return tree.type === "array" ? tree.items.some(isAbbreviated) : tree.type === "gap";
}
