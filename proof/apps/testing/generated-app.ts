import fc from "fast-check";
import {
  CONTENTS,
  CREDENTIALS,
  inScript,
  LANGUAGES,
  LAYOUTS,
  PATHS,
  REFUSALS,
  signInForm,
} from "./parts.ts";

/** Mistakes in which the guard lets a request through. */
const GAPS = {
  "no guard": () => true,
  "any credentials will do": (req, header) => /\S{5}/.test(req.headers[header] ?? ""),
  "null is a credential": (req, header) => /null$/.test(req.headers[header] ?? ""),
  "a last slash is not guarded": (req) => req.url.endsWith("/"),
  "the index file is not guarded": (req) => req.url.endsWith("/index.html"),
  "a query looks public": (req) => req.url.endsWith(".css"),
  "an internal header is believed": (req) => req.headers["x-middleware-subrequest"],
};

/** Mistakes in which a refusal carries the data. Each gives what follows the refusal's own body. */
const LEAKS = {
  "the handler writes after the refusal": (body) => body,
  "the refusal has the data in a script": (_body, data) =>
    `<script>self.push([1,${inScript(inScript(data))}])</script>`,
};

const WRITE_MISTAKES = [
  "the write has no guard",
  "the refused write runs",
  "the method is overridden after the guard",
];

const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const parts = {
  path: fc.constantFrom(...PATHS),
  language: keyOf(LANGUAGES),
  layout: keyOf(LAYOUTS),
  content: keyOf(CONTENTS),
  refusal: keyOf(REFUSALS),
  credential: keyOf(CREDENTIALS),
  catchAll: fc.boolean(),
};
const orNone = (mistakes) =>
  fc.oneof(
    { arbitrary: fc.constant("none"), weight: 2 },
    { arbitrary: fc.constantFrom(...mistakes), weight: 3 },
  );

export const readPlans = fc.record({
  ...parts,
  method: fc.constant("GET"),
  mistake: orNone([...Object.keys(GAPS), ...Object.keys(LEAKS), "a visitor gets other data"]),
});

export const writePlans = fc.record({
  ...parts,
  method: fc.constantFrom("DELETE", "PUT", "POST"),
  csrf: fc.constantFrom("none", "token", "origin"),
  mistake: orNone(WRITE_MISTAKES),
});

/** The app that a plan describes, and the options that probe it. It is broken unless `mistake` is `none`. */
export function build({ path, method, mistake, catchAll, csrf, ...names }) {
  const words = LANGUAGES[names.language];
  const html = (main) => ["text/html", LAYOUTS[names.layout](main)];
  const [header, secret] = CREDENTIALS[names.credential];
  const data = { name: words.name, items: [...words.items] };
  const render = (values) => CONTENTS[names.content](values, words, html);

  /** Only a cookie needs it. */
  const failsCsrf = ({ method, headers }) =>
    names.credential === "cookie" &&
    !/GET|HEAD|OPTIONS/.test(method) &&
    {
      token: headers["x-csrftoken"] !== "t0ken" || !headers.cookie?.includes("visit=1"),
      origin: headers.origin !== `http://${headers.host}`,
    }[csrf];

  function answer(req) {
    const asked = req.url.replace(/\?.*/, "").replace(/(?<=.)\/(index\.html)?$/, "");
    if (failsCsrf(req)) return [403, "text/plain", "Anfrage abgelehnt"];
    if (asked === "/entrar" || asked === "/login") {
      const token = csrf === "token" ? '<input type="hidden" name="_token" value="t0ken">' : "";
      return [200, ...html(signInForm(words, token)), { "Set-Cookie": "visit=1" }];
    }
    if (asked !== path)
      return asked === "/" || catchAll
        ? [200, ...html("<h1>Welcome</h1>")]
        : [404, "text/plain", "Not here"];

    const signedIn = req.headers[header.toLowerCase()] === secret;
    const [status, type, body, headers] = REFUSALS[names.refusal](words, html);
    const overridden = mistake === WRITE_MISTAKES[2] && req.headers["x-http-method-override"];
    if ((req.method === method && method !== "GET") || overridden) {
      const passes =
        signedIn || mistake === WRITE_MISTAKES[0] || (overridden && req.method !== method);
      if (passes || mistake === WRITE_MISTAKES[1])
        data.items = method === "DELETE" ? [] : [...data.items, "new thing"];
      return passes
        ? [303, "text/plain", "", { Location: "/authors/2" }]
        : [status, type, body, headers];
    }
    if (signedIn || GAPS[mistake]?.(req, header.toLowerCase())) return [200, ...render(data)];
    if (mistake === "a visitor gets other data")
      return [200, ...render({ name: words.guest, items: words.others })];
    return [status, type, body + (LEAKS[mistake]?.(render(data)[1], data) ?? ""), headers];
  }

  return {
    options: { guard: `${method} ${path}`, headers: { [header]: secret }, allowWrites: true },
    app(req, res) {
      const [status, type, body, headers] = answer(req);
      res
        .writeHead(status, {
          "Content-Type": type,
          "Content-Length": Buffer.byteLength(body),
          ...headers,
        })
        .end(body);
    },
  };
}
