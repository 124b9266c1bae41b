import { withQuery } from "../client/responses.ts";

const INDEX_FILE = /\/index\.\w+$/;

/** Other ways to write `asked`, each of which some router takes for the same path. */
export function spellingsOf(asked: string, base: string): string[] {
  const [, path = "", query = ""] = /^([^?]*)(.*)$/s.exec(asked) ?? [];
  const bare = path.replace(/\/$/, "");
  const escaped = (letter: string): string => `%${letter.charCodeAt(0).toString(16)}`;
  const firstLetter = /(?<!%.?)[a-z\d]/i;
  const lastLetter = /(?<!%.?)[a-z\d](?=\/?$)/i;
  const swapCase = (letter: string): string =>
    letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();
  const lastSlash = /\/(?=[^/]*\/?$)/;

  const paths = [
    path.replace(/(?<!%.?)[a-z]/gi, swapCase),
    path.replace(/(?<!%.?)[a-z]/i, swapCase),
    path.replace(/(?<!%.?)[a-z](?=[^a-z]*$)/i, swapCase),
    path.replace(firstLetter, escaped),
    path.replace(lastLetter, escaped),
    path.replace(firstLetter, (letter) => escaped(letter).replace("%", "%25")),
    path.endsWith("/") ? bare : `${path}/`,
    `/${path}`,
    path.replace(lastSlash, "//"),
    `${bare}//`,
    `/%2f${path.slice(1)}`,
    path.replace(/(?<=.)\/(?=.)/, "%2f"),
    `/.${path}`,
    `${bare}/.`,
    `/x/..${path}`,
    `/x/%2e%2e${path}`,
    `/x/..%2f${path.slice(1)}`,
    `/x/..;${path}`,
    `/x\\..\\${path.slice(1)}`,
    `/public/..${path}`,
    `/static/..${path}`,
    `${path};x`,
    `${path};.css`,
    `${path}%20`,
    ...(bare ? [".json", ".html", ".rsc"].map((ending) => bare + ending) : []),
    // A file server gives a folder and its index file the same answer.
    ...(INDEX_FILE.test(path)
      ? [path.replace(INDEX_FILE, "/")]
      : [`${bare}/index.html`, `${bare}/index.php`]),
  ];
  const spellings = [
    ...paths.filter(Boolean).map((spelling) => spelling + query),
    withQuery(asked, "x"),
    `${asked}#x`,
    // RFC 9112 section 3.2.2: a server must accept its own whole URL in place of a path.
    base + asked,
  ];
  return [...new Set(spellings)].filter((spelling) => spelling !== asked);
}

const USUALLY_PUBLIC = [
  "login logout signin sign-in signup register auth oauth public static assets images webhook webhooks",
  "health healthz ping status metrics docs swagger api-docs openapi.json favicon.ico .well-known",
  "api/login api/auth api/public api/health auth/login",
].flatMap((line) => line.split(" ").map((name) => `/${name}/`));

/** Enough for an app's list of public paths, and short of any server's limit on a URL. */
const MOST_KNOWN = 20;

/** `asked` with queries that hold a public path, or end like one. `known` are the app's own. */
export function publicLookingQueries(asked: string, known: readonly string[]): string[] {
  const own = [...new Set(known)]
    .filter((path) => path !== "/" && path.length < 60)
    .slice(0, MOST_KNOWN);
  const endings = new Set([
    ...own.slice(0, 2),
    "/login",
    "/health",
    "/public",
    ".css",
    ".js",
    ".png",
  ]);
  return [[...own, ...USUALLY_PUBLIC].join(""), ...endings].map((text) =>
    withQuery(asked, `x=${text}`),
  );
}
