import { type Field, withHeaders } from "../../model/exchange.ts";
import { brokenCommand } from "../shell/words.ts";
import type { RedirectPolicy } from "../written/piece.ts";
import {
  type CommandLineClient,
  Flags,
  formEncode,
  MULTIPART,
  multipartBody,
  options,
  removedHeader,
  type Sources,
  type TypedHeader,
  unsupported,
  withDefaults,
  withPassword,
} from "./client.ts";

/** An option that is listed here and not used below has no effect on the request. */
const OPTIONS = {
  ...options(
    "string",
    "auth:a auth-type:A raw output:o print:p pretty style:s verify timeout max-redirects session",
  ),
  ...options(
    "boolean",
    `json:j form:f multipart follow:F download:d verbose:v headers:h body:b stream:S check-status
    ignore-stdin:I unsorted sorted quiet:q debug`,
  ),
};

/** The first mark in an item decides what it is, and the longest if several start there. */
const ITEM = /^((?:\\.|[^\\:=@;])*)(:=@|==@|=@|:=|==|:@|[:=@;])(.*)$/s;

const REDIRECTS: RedirectPolicy = {
  becomesGet: (status, method) => status !== 301 || method === "POST",
};

interface Item {
  key: string;
  /** `:` a header, `;` an empty one, `==` in the query, `=` text, `:=` JSON, `@` a file. */
  mark: string;
  value: string;
}

/** HTTPie, and xh, which takes the same arguments. */
export const httpie: CommandLineClient = {
  // A URL must follow, since prose and nginx also start lines with "http".
  opens: /^(https?|xhs?) +(?:-|[A-Z]{3,7} |["']?(?:\S*[/:$]|localhost|[\w-]+\.[a-z]))/,
  name: (program) => (program.startsWith("xh") ? "xh" : "HTTPie"),
  read(args, sources) {
    const flags = new Flags(args, OPTIONS);
    const words = flags.all("").map(([, word]) => word);
    const named =
      words.length > 1 && /^[A-Za-z]+$/.test(words[0] ?? "") && words[0] !== "localhost";
    const [url, ...rest] = named ? words.slice(1) : words;
    if (!url) throw brokenCommand("It has no URL.");
    const items = rest.map((text) => readItem(text, sources));
    const marked = (...marks: string[]): Item[] => items.filter(({ mark }) => marks.includes(mark));

    const fields = marked("=", ":=");
    const raw = flags.last("raw") ?? (sources.piped ? sources.file("-") : undefined);
    const hasBody = fields.length > 0 || raw !== undefined;
    const { body, defaults } = contentOf(flags, fields, hasBody);
    const auth = flags.last("auth");
    const scheme = flags.last("auth-type") ?? "basic";
    if (auth && scheme === "bearer") defaults.push(["Authorization", `Bearer ${auth}`]);
    const typed = marked(":", ";").map(
      ({ key, mark, value }): TypedHeader => [key, mark === ";" ? "" : value.trim() || undefined],
    );
    const session = flags.last("session");
    const stored = sources.sessions.get(session ?? "");
    const user = (scheme === "basic" ? withPassword(auth) : undefined) ?? stored?.user;
    const headers = withDefaults(
      typed,
      withDefaults(defaults.filter(isSetByUser), withHeaders(defaults, stored?.headers ?? [])),
    );
    if (session) sources.sessions.set(session, { headers: headers.filter(isKeptInSession), user });
    const jar = session && `session ${session}`;
    const query = formOf(marked("=="));
    const problem =
      (marked("@").length > 0 && "It uploads a file. Only text fields are sent.") ||
      (!/^(basic|bearer)$/.test(scheme) && `Its ${scheme} authentication is not supported.`) ||
      (!flags.has("form", "multipart") &&
        fields.some(({ key }) => key.includes("[")) &&
        "It builds nested JSON from keys with brackets. Write the value with :=.");
    return {
      method: named ? (words[0] as string).toUpperCase() : hasBody ? "POST" : "GET",
      target: urlOf(url) + (query && (url.includes("?") ? "&" : "?") + query),
      headers,
      body: raw ?? body,
      user,
      ...(flags.has("follow", "download") && {
        redirects: { ...REDIRECTS, limit: Number(flags.last("max-redirects")) || undefined },
        cookies: {},
      }),
      ...(jar && { cookies: { read: jar, write: jar } }),
      savedTo: flags.last("output") ?? (flags.has("download") ? "a file" : undefined),
      problem: problem ? unsupported(problem) : removedHeader(typed),
      generation: session ? 3 : 2,
    };
  },
};

function isSetByUser([name]: Field): boolean {
  return name === "Authorization";
}

/** A session keeps no header that is about one request's content, nor the default `Accept`. */
function isKeptInSession([name, value]: Field): boolean {
  return !/^(content-|if-)/i.test(name) && !(name === "Accept" && value === "*/*");
}

function urlOf(url: string): string {
  if (url.startsWith(":")) return `http://localhost${url.replace(/^:(?!\d)/, "")}`;
  return /^[\w.-]+(:\d+)?(\/|\?|$)/.test(url) ? `http://${url}` : url;
}

function readItem(text: string, { file }: Sources): Item {
  const [, key, mark = "", value = ""] = ITEM.exec(text) ?? [];
  if (key === undefined) throw brokenCommand("One of its words is no header, field or parameter.");
  const plain = (escaped: string): string => escaped.replace(/\\([:=@;])/g, "$1");
  return mark.length > 1 && mark.endsWith("@")
    ? { key: plain(key), mark: mark.slice(0, -1), value: file(value) }
    : { key: plain(key), mark, value: plain(value) };
}

function formOf(items: Item[]): string {
  return items.map(({ key, value }) => `${formEncode(key)}=${formEncode(value)}`).join("&");
}

function contentOf(
  flags: Flags,
  fields: Item[],
  hasBody: boolean,
): { body: string; defaults: Field[] } {
  const typed = (type: string, accept = "*/*"): Field[] => [
    ["Accept", accept],
    ["Content-Type", type],
  ];
  if (flags.has("multipart")) {
    const body = multipartBody(fields.map(({ key, value }) => [key, value]));
    return { body, defaults: typed(MULTIPART) };
  }
  if (flags.has("form")) {
    const defaults = typed("application/x-www-form-urlencoded; charset=utf-8");
    return { body: formOf(fields), defaults };
  }
  if (!hasBody && !flags.has("json")) return { body: "", defaults: [["Accept", "*/*"]] };
  const members = fields.map(
    ({ key, mark, value }) =>
      `${JSON.stringify(key)}: ${mark === "=" ? JSON.stringify(value) : value.trim()}`,
  );
  return {
    body: members.length > 0 ? `{${members.join(", ")}}` : "",
    defaults: typed("application/json", "application/json, */*;q=0.5"),
  };
}
