import type { Field } from "../../model/exchange.ts";
import { readField } from "../../model/messages.ts";
import { brokenCommand } from "../shell/words.ts";
import type { CookieFiles, RedirectPolicy } from "../written/piece.ts";
import { fillPlaceholders } from "../written/placeholders.ts";
import { Skip } from "../written/skip.ts";
import {
  type CommandLineClient,
  type Flag,
  Flags,
  formEncode,
  MULTIPART,
  multipartBody,
  options,
  type ParsedCommand,
  removedHeader,
  type Sources,
  type TypedHeader,
  unsupported,
  withDefaults,
  withPassword,
} from "./client.ts";

/** A command with one of these is of the second generation of ids. */
const LATER_OPTIONS = {
  ...options("string", "form-string cert:E key retry-delay"),
  ...options("boolean", "location-trusted http1.0:0 remote-header-name:J retry-connrefused"),
};

/** An option that is listed here and not used below has no effect on the request. */
const OPTIONS = {
  ...options(
    "string",
    `request:X header:H data:d data-raw data-binary data-ascii data-urlencode json user:u cookie:b
    user-agent:A referer:e range:r url url-query oauth2-bearer output:o write-out:w form:F
    upload-file:T dump-header:D cookie-jar:c max-time:m connect-timeout retry max-redirs cacert
    resolve noproxy unix-socket proto`,
  ),
  ...options(
    "boolean",
    `get:G head:I location:L remote-name:O include:i show-headers silent:s show-error:S verbose:v
    insecure:k fail:f fail-with-body globoff:g no-buffer:N compressed basic path-as-is http1.1
    http2 ipv4:4 ipv6:6 progress-bar:# no-progress-meter tlsv1.2 tlsv1.3`,
  ),
  ...LATER_OPTIONS,
};

const DATA = ["data", "data-raw", "data-binary", "data-ascii", "data-urlencode", "json"];
const FORM = ["form", "form-string"];
const HEADER_OPTIONS = [
  ["user-agent", "User-Agent", ""],
  ["referer", "Referer", ""],
  ["range", "Range", "bytes="],
  ["oauth2-bearer", "Authorization", "Bearer "],
] as const;

export const curl: CommandLineClient = {
  opens: /^curl(\.exe)?(\s|$)/,
  name: () => "curl",
  read(args, sources) {
    const flags = new Flags(args, OPTIONS);
    const data = flags.all(...DATA).map((flag) => dataOf(flag, sources));
    const inQuery = flags.has("get");
    const { usual, type, body } = contentOf(flags, inQuery ? [] : data, sources);
    const method = flags.last("request") ?? (flags.has("head") ? "HEAD" : usual);
    if (!/^[A-Z][A-Z-]*$/i.test(method)) throw brokenCommand("Its method cannot be read.");
    const query = flags.all("url-query").map((flag) => dataOf(flag, sources));
    const target = urlOf(flags, [...(inQuery ? data : []), ...query].join("&"));
    const typed = typedHeaders(flags, sources);
    return {
      method: method.toUpperCase(),
      target,
      headers: headersOf(flags, typed, type),
      cookies: cookieFilesOf(flags),
      body,
      user: withPassword(flags.last("user")),
      ...(flags.has("location", "location-trusted") && { redirects: redirectPolicyOf(flags) }),
      ...outputOf(flags, target),
      problem:
        problemOf(flags, method) ??
        urlProblem(flags) ??
        formProblem(flags, typed) ??
        removedHeader(typed),
      generation: flags.has(...Object.keys(LATER_OPTIONS)) ? 2 : undefined,
    };
  },
};

function urlOf(flags: Flags, query: string): string {
  const urls = flags.all("", "url");
  if (urls.length !== 1)
    throw unsupported(
      urls.length > 0 ? `It has ${urls.length} URLs, and one is needed.` : "It has no URL.",
    );
  let url = (urls[0]?.[1] ?? "").replace(/\\([?&=[\]{}])/g, "$1").split("#", 1)[0] as string;
  // What curl is given without a scheme starts with a host, even one with no dot.
  if (/^([\w%.:-]+@)?[\w.-]+(:\d+)?(\/|\?|$)/.test(url)) url = `http://${url}`;
  if (!query) return url;
  return url + (url.endsWith("?") ? "" : url.includes("?") ? "&" : "?") + query;
}

function contentOf(
  flags: Flags,
  data: string[],
  { file }: Sources,
): { usual: string; type?: string; body: string } {
  const upload = flags.last("upload-file");
  if (upload !== undefined) return { usual: "PUT", body: file(upload) };
  if (flags.has(...FORM)) {
    const fields = flags.all(...FORM).map(([name, text]): Field => {
      const [, key = "", value = ""] = /^([^=]*)=?(.*)$/s.exec(text) ?? [];
      return [key, name === "form" ? value.replace(/^"(.*)"$/s, "$1").trim() : value];
    });
    return { usual: "POST", type: MULTIPART, body: multipartBody(fields) };
  }
  if (data.length === 0) return { usual: "GET", body: "" };
  return flags.has("json")
    ? { usual: "POST", type: "application/json", body: data.join("") }
    : { usual: "POST", type: "application/x-www-form-urlencoded", body: data.join("&") };
}

function dataOf([name, value]: Flag, { file }: Sources): string {
  if (name === "url-query" && value.startsWith("+")) return value.slice(1);
  if (name === "data-urlencode" || name === "url-query") {
    const [, key = "", mark, rest = value] =
      /^([^=]*)(=)(.*)$/s.exec(value) ?? /^([^@]*)(@)(.*)$/s.exec(value) ?? [];
    return (key && `${key}=`) + formEncode(mark === "@" ? file(rest) : rest);
  }
  if (name === "data-raw" || !value.startsWith("@")) return value;
  const text = file(value.slice(1));
  return name === "json" || name === "data-binary" ? text : text.replace(/[\r\n]/g, "");
}

function typedHeaders(flags: Flags, { file }: Sources): TypedHeader[] {
  const typed = flags
    .all("header")
    .flatMap(([, text]) => (text.startsWith("@") ? (file(text.slice(1)).match(/.+/g) ?? []) : text))
    .map((text): TypedHeader => {
      if (/^[\w-]+;$/.test(text)) return [text.slice(0, -1), ""];
      const [name, value] = readField(text) ?? [];
      if (!name) throw brokenCommand('One of its headers is not written as "Name: value".');
      return [name, value || undefined];
    });
  return flags.last("user-agent") === "" ? [...typed, ["User-Agent", undefined]] : typed;
}

function headersOf(flags: Flags, typed: TypedHeader[], type: string | undefined): Field[] {
  const defaults = HEADER_OPTIONS.flatMap(([option, name, opening]): Field[] => {
    const value = flags.last(option)?.replace(/;auto$/, "");
    return value ? [[name, opening + value]] : [];
  });
  const cookies = flags.all("cookie").flatMap(([, value]) => (namesFile(value) ? [] : value));
  if (cookies.length > 0) defaults.push(["Cookie", cookies.join(";")]);
  defaults.push(["Accept", flags.has("json") ? "application/json" : "*/*"]);
  if (type) defaults.push(["Content-Type", type]);
  // curl adds its own boundary to a multipart type.
  const kept = typed.filter(([name]) => type !== MULTIPART || !/^content-type$/i.test(name));
  return withDefaults(kept, defaults);
}

function namesFile(cookie: string): boolean {
  return !/=|^[<{$]/.test(cookie);
}

function cookieFilesOf(flags: Flags): CookieFiles | undefined {
  const read = flags.all("cookie").findLast(([, value]) => namesFile(value))?.[1];
  const write = flags.last("cookie-jar");
  // `-b ""` reads nothing, but makes curl keep cookies across redirects.
  return read === undefined && write === undefined ? undefined : { read: read || undefined, write };
}

/** What -X and -H set goes with every request. */
function redirectPolicyOf(flags: Flags): RedirectPolicy {
  const typed = flags.all("header").some(([, text]) => /^content-type:/i.test(text));
  return {
    becomesGet: (status, method) => !flags.has("request") && (status === 303 || method === "POST"),
    keepsType: typed || flags.has("json"),
    limit: /^\d+$/.test(flags.last("max-redirs") ?? "")
      ? Number(flags.last("max-redirs"))
      : undefined,
  };
}

function outputOf(flags: Flags, url: string): Partial<ParsedCommand> {
  const output = flags.has("remote-name") ? url.split("/").at(-1) : flags.last("output");
  const savedTo = output === "-" ? undefined : output;
  const extra = flags.last("write-out")?.replace(/\\n|\s/g, "");
  if (savedTo && /^%\{(http|response)_code\}$/.test(extra ?? "")) return { printsStatus: true };
  if (!extra) return { savedTo };
  return { filtered: new Skip("Its --write-out prints something other than the response.") };
}

/** Why curl would refuse the command, or send another request than the one read here. */
function problemOf(flags: Flags, method: string): Skip | undefined {
  if (method !== method.toUpperCase()) {
    return brokenCommand(`curl sends the method ${method} as it is. Write it in capitals.`);
  }
  const bodies = [flags.has(...DATA), flags.has(...FORM), flags.has("upload-file")];
  if (bodies.filter(Boolean).length > 1) {
    return brokenCommand("It has two kinds of body, and curl refuses that.");
  }
  if (flags.has("head") && bodies.includes(true) && !(flags.has("get") && bodies[0])) {
    return brokenCommand("It has both -I and a body, and curl refuses that.");
  }
  return undefined;
}

function urlProblem(flags: Flags): Skip | undefined {
  const written = flags.last("", "url") ?? "";
  // A reader replaces the placeholders, so their brackets and spaces never reach curl.
  const url = fillPlaceholders(written, "target", () => "x").replace(
    /\[[\da-f:]*:[\da-f:]*\]/i,
    "",
  );
  const path = url.split("?", 1)[0] as string;
  if (/\s/.test(url))
    return brokenCommand("Its URL has a space, and curl refuses that. Write %20.");
  if (/\\[?&=]/.test(url))
    return brokenCommand("Inside quotes, the backslashes in its URL are sent too.");
  if (flags.has("globoff")) {
    if (/\\[[\]{}]/.test(url))
      return brokenCommand("With -g, curl sends the backslashes in its URL.");
  } else if (/\{[\w.-]*,[\w.,-]*\}|\[\w+-\w\d*(:\d+)?\]/.test(url)) {
    return unsupported("Its URL holds a list or a range, which curl turns into several requests.");
  } else if (/[[\]{}]/.test(url.replace(/\\.|\[\]|\{[?&+/][^{}]*\}|\[[?&/].*\]/g, ""))) {
    return brokenCommand(
      "curl reads the brackets or braces in its URL as a pattern, and fails or drops them. Add -g.",
    );
  }
  if (!flags.has("path-as-is") && /\/\.\.?(\/|$)/.test(path)) {
    return unsupported('Its path has a "." or "..", which curl takes out. Write it without.');
  }
  if (flags.has("upload-file") && path.endsWith("/")) {
    return unsupported("curl adds the file's name to its URL. Write the name out.");
  }
  return undefined;
}

function formProblem(flags: Flags, typed: TypedHeader[]): Skip | undefined {
  const fields = flags.all("form").map(([, text]) => text);
  if (fields.some((text) => /^[^=]*=[@<](?![\w -]+>)|; *(type|filename)=/.test(text))) {
    return unsupported("Its form has a file or a typed part. Only text fields are sent.");
  }
  if (fields.some((text) => /^[^=]*=(?!"[^"\\]*"$).*;/s.test(text))) {
    return brokenCommand('curl cuts a -F value at ";". Use --form-string.');
  }
  const type = typed.find(([name]) => /^content-type$/i.test(name));
  if (type && flags.has(...FORM) && type[1] !== "multipart/form-data") {
    return unsupported(
      "With -F and a Content-Type of its own, curl does not send an ordinary form.",
    );
  }
  return undefined;
}
