import { headers } from "./headers.ts";
import { problemWithPath } from "./paths.ts";
import { isMap, map, OptionError, object, text, type ValueType, wrongKind } from "./value-types.ts";

/** Fills in the sign-in form of a page. */
export interface FormLogin {
  page: string;
  fields: Record<string, string>;
}

/** Posts `json` or `fields`, and keeps the token at `token` or else the cookies. */
export interface EndpointLogin {
  post: string;
  json?: Record<string, unknown> | undefined;
  fields?: Record<string, string> | undefined;
  token?: string | undefined;
}

/** Runs a shell command that prints header lines. */
export interface CommandLogin {
  command: string;
}

export type Login = FormLogin | EndpointLogin | CommandLogin;

export interface User {
  login?: Login | undefined;
  /** Credentials that need no signing in. */
  headers?: Record<string, string> | undefined;
}

const jsonObject: ValueType<Record<string, unknown>> = {
  schema: { type: "object" },
  read(value, path) {
    if (isMap(value)) return value;
    throw wrongKind(path, "a map", value);
  },
};

const loginKeys = object({
  page: { type: text(problemWithPath), about: "The page that holds the sign-in form" },
  post: { type: text(problemWithPath), about: "The endpoint to post the credentials to" },
  command: { type: text(), about: "A shell command that prints header lines" },
  fields: { type: map(text()), about: "Form fields, such as the name and the password" },
  json: { type: jsonObject, about: "The JSON body to post" },
  token: { type: text(), about: "Where the JSON answer holds the Bearer token, as in data.token" },
});

/** The keys that may go with each way of signing in. */
const WAYS = { page: ["fields"], post: ["json", "fields", "token"], command: [] as string[] };

const login: ValueType<Login> = {
  schema: { ...loginKeys.schema, oneOf: Object.keys(WAYS).map((way) => ({ required: [way] })) },
  read(value, path) {
    const given = loginKeys.read(value, path);
    const [way, allowed] = Object.entries(WAYS).find(([key]) => key in given) ?? [];
    if (!allowed) throw new OptionError(path, "needs one of page, post and command.");
    const extra = Object.keys(given).find((key) => key !== way && !allowed.includes(key));
    if (extra) throw new OptionError([...path, extra], `cannot go with ${way}.`);
    if (way === "page" && Object.keys(given.fields ?? {}).length === 0) {
      throw new OptionError(path, "needs fields, with what a user would type into the form.");
    }
    if (given.json && given.fields) throw new OptionError(path, "takes json or fields, not both.");
    return given as Login;
  },
};

const userKeys = object({
  login: { type: login, about: "How the user signs in: by a form, an endpoint or a command" },
  headers: { type: headers, about: "Headers that identify the user, such as an API key" },
});

const byName = map<User>({
  schema: { ...userKeys.schema, minProperties: 1 },
  read(value, path) {
    const user = userKeys.read(value ?? {}, path);
    if (user.login || Object.keys(user.headers ?? {}).length > 0) return user;
    throw new OptionError(path, "needs login or headers.");
  },
});

export const users: ValueType<Record<string, User>> = {
  schema: byName.schema,
  read(value, path) {
    const all = byName.read(value, path);
    // JavaScript puts such keys first, and the first user is the one who owns the routes.
    const numeric = Object.keys(all).find((name) => /^\d*$/.test(name));
    if (numeric === undefined) return all;
    throw new OptionError([...path, numeric], "needs a name with a letter in it.");
  },
};
