import { type Field, isPublicHeader } from "../../model/exchange.ts";
import { InputError } from "../../text/input-error.ts";

/** The headers of a request with each kind of credentials. */
export interface Credentials {
  right: Field[];
  missing: Field[];
  wrong: Field[];
  /** `wrong` as a report may show it: without the parts that it shares with `right`. */
  wrongShown: Field[];
  /** `missing`, less anything else that could turn out to let a write through. */
  forWrites: Field[];
  /** `right`, with `value` in place of each secret. A scheme or a cookie's name stays. */
  replacedBy(value: string): Field[];
  /** The headers that are varied. */
  names: string[];
}

const USUAL = ["authorization", "cookie"];
const MAY_OPEN = /^(?!.*[cx]srf).*(auth|cookie|key|jwt|pass|secret|sess|sig|token)/i;
const JWT = /(eyJ[\w-]+\.[\w-]+\.)([\w-]*)/;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/**
 * Varies the header or cookie that is `named`. With no name it varies the usual headers and those
 * that a document has `declared`, or if there are none of those, every header that could be one.
 */
export function credentialsFrom(
  headers: Field[],
  named?: string,
  declared: readonly string[] = [],
): Credentials {
  const given = headers.map(([name]) => name.toLowerCase());
  const cookie = named !== undefined && !given.includes(named.toLowerCase()) ? named : undefined;
  const known = given.filter((name) => USUAL.includes(name) || declared.includes(name));
  const likely = known.length > 0 ? known : given.filter((name) => !isPublicHeader(name));
  const names = named === undefined ? likely : [cookie ? "cookie" : named.toLowerCase()];

  /** `how` gives a credential's new value, or nothing to leave it out. */
  const change = (fields: Field[], how: (name: string, value: string) => string | undefined) =>
    fields.flatMap(([name, value]): Field[] => {
      if (!names.includes(name.toLowerCase())) return [[name, value]];
      const parts = cookie ? value.split(/; */) : [value];
      const changed = parts.flatMap((part) =>
        cookie && !part.startsWith(`${cookie}=`) ? part : (how(name, part) ?? []),
      );
      return changed.length > 0 ? [[name, changed.join("; ")]] : [];
    });
  const missing = change(headers, () => undefined);
  const wrong = change(headers, falsify);
  if (cookie !== undefined && String(wrong) === String(change(headers, (_name, same) => same))) {
    throw new InputError(
      "--credential takes the name of a --header, or of a cookie in one, and no such name is given.",
    );
  }
  const wrongShown = change(wrong, (_name, value) =>
    value
      .replace(new RegExp(JWT, "g"), "<your token's header and payload>.$2")
      .replace(/^(basic )\S+$/i, "$1<your user, with a wrong password>"),
  );
  const forWrites = missing.filter(([name]) => named !== undefined || !MAY_OPEN.test(name));
  const replacedBy = (value: string): Field[] =>
    change(headers, (name, secret) =>
      /^cookie$/i.test(name)
        ? secret.replace(/(?<=(^|;)[^=;]*=)[^;]*/g, value)
        : (schemeOf(name, secret) + value).trim(),
    );
  return { right: headers, missing, wrong, wrongShown, forWrites, replacedBy, names };
}

/** Adds the keys that a route takes in its query. They are varied along with the headers. */
export function withQueryCredentials(credentials: Credentials, keys: Field[] = []): Credentials {
  if (keys.length === 0) return credentials;
  const { wrong, names, replacedBy } = credentialsFrom(keys);
  return {
    ...credentials,
    right: [...credentials.right, ...keys],
    wrong: [...credentials.wrong, ...wrong],
    wrongShown: [...credentials.wrongShown, ...wrong],
    replacedBy: (value) => [...credentials.replacedBy(value), ...replacedBy(value)],
    names: [...credentials.names, ...names],
  };
}

/** For a route that is only ever asked anonymously. */
export function withoutCredentials(credentials: Credentials): Credentials {
  const { missing } = credentials;
  return { ...credentials, right: missing, wrong: missing, wrongShown: missing, names: [] };
}

/** The start of a value that is no secret, such as `Bearer `. */
function schemeOf(name: string, value: string): string {
  const scheme = /authorization$/i.test(name) ? /^\S+ +/ : /^(bearer|basic|token) +/i;
  return scheme.exec(value)?.[0] ?? "";
}

/**
 * Keeps the form, so that the guard gets as far as comparing, and gives none of the secret away.
 */
function falsify(name: string, value: string): string {
  if (name.toLowerCase() === "cookie") {
    return value.replace(/(?<==)[^;]*/g, falsifySecret);
  }
  const start = schemeOf(name, value);
  const rest = value.slice(start.length);
  if (/^basic /i.test(start)) {
    const [, user, password = ""] =
      /^([^:]*):(.*)$/s.exec(Buffer.from(rest, "base64").toString()) ?? [];
    if (user !== undefined) {
      // With no password, the user's name is the key.
      const pair = password ? `${user}:${falsifySecret(password)}` : `${falsifySecret(user)}:`;
      return start + Buffer.from(pair).toString("base64");
    }
  }
  const hasParameters = start !== "" && /^[\w-]+=[^=]/.test(rest);
  return (
    start + (hasParameters ? rest.replace(/(?<==)[^,]*/g, falsifySecret) : falsifySecret(rest))
  );
}

function falsifySecret(secret: string): string {
  // A true payload under a false signature finds the guard that decodes and never verifies.
  const [token, signed = "", signature = ""] = JWT.exec(secret) ?? [];
  if (token === secret) return signed + blank(signature.replace(/./g, "A"), signature);
  if (UUID.test(secret)) {
    return `00000000-0000-4000-8000-00000000000${secret.endsWith("0") ? 1 : 0}`;
  }
  const kind = /^(s%3A|[a-z]{2,4}_(live_|test_)?)(?=.{16})/.exec(secret)?.[0] ?? "";
  const rest = secret.slice(kind.length);
  const shape = rest.replace(/%[0-9a-f]{2}|[\p{L}\p{N}]/giu, (part) => {
    if (part.startsWith("%")) return part;
    return /\d/.test(part) ? "0" : /[A-Z]/.test(part) ? "A" : "a";
  });
  return kind + blank(shape.replace(/\w(?==+$)/, "A"), rest);
}

/** `shape`, changed once more if the secret happens to be just that. */
function blank(shape: string, secret: string): string {
  if (shape.toLowerCase() !== secret.toLowerCase()) return shape;
  return /^[a0]/i.test(shape) ? `1${shape.slice(1)}` : `${shape}0`;
}
