import { FIELD_NAME } from "../../reference-impl/core/header.ts";
import { PROFILES } from "../model/check.ts";
import { REPORTER_NAMES } from "../report/reporters/format.ts";
import { headers } from "./headers.ts";
import { problemWithOrigin, problemWithPath, problemWithRoute } from "./paths.ts";
import { users } from "./users.ts";
import {
  list,
  map,
  OptionError,
  oneOf,
  text,
  toggle,
  type ValueType,
  wholeNumber,
} from "./value-types.ts";

/** `auto` is the command without a name, which takes the options of `suite` and `probe`. */
export type CommandName = "auto" | "suite" | "probe" | "docs" | "serve" | "list";

export interface Option {
  /** The commands that take it. */
  commands: readonly Exclude<CommandName, "auto">[];
  type: ValueType<unknown>;
  /** One line, for the help, the reference page and editors. */
  about: string;
  /** The flag's name, if it is not the option's in kebab case. `false`: there is no flag. */
  flag?: string | false;
  short?: string;
  /** What the flag takes, as the help shows it. Without this, the flag is a switch. */
  value?: string;
  /** Where it cannot be given, besides. */
  notIn?: readonly ("library" | "settings")[];
  /** In the settings file, a relative path starts from that file's folder. */
  isFile?: true;
}

export const RUNS = ["suite", "probe", "docs"] as const;
const ALL = [...RUNS, "serve", "list"] as const;

const milliseconds = wholeNumber(1, 2 ** 31 - 1, "milliseconds");
const path = text(problemWithPath);
const routes = list(text(problemWithRoute));

const checkNames: ValueType<readonly string[]> = {
  ...list(text()),
  fromFlags(values, at) {
    const names = values.flatMap((value) => value.split(",").map((name) => name.trim()));
    if (names.some(Boolean)) return names.filter(Boolean);
    throw new OptionError(at, "needs a group, an example or a check id.");
  },
};

const variables: ValueType<Record<string, string>> = {
  ...map(text()),
  fromFlags(values, at) {
    const pairs = values.map((pair) => {
      const equals = pair.indexOf("=");
      // The error leaves the text out, since it may be a credential.
      if (equals < 1) throw new OptionError(at, 'needs a name and "=". Write --var name=value');
      return [pair.slice(0, equals).trim(), pair.slice(equals + 1)];
    });
    return Object.fromEntries(pairs);
  },
};

const headerName = text((name) =>
  FIELD_NAME.test(name)
    ? undefined
    : `takes a header's name alone, such as X-Elapsed, not ${JSON.stringify(name)}`,
);

/**
 * Every option, under its name in the library and the settings file. The flags, the help, the
 * library's types and validation, the JSON Schema and the reference page are all made from this.
 */
export const OPTIONS = {
  url: {
    commands: RUNS,
    type: text(),
    flag: false,
    about: "The server, such as localhost:3000",
  },
  only: {
    commands: [...RUNS, "list"],
    type: checkNames,
    value: "NAME",
    about: "Run only this group, example or check. * is any text",
  },
  skip: {
    commands: [...RUNS, "list"],
    type: checkNames,
    value: "NAME",
    about: "Leave this group, example or check out",
  },
  headers: {
    commands: RUNS,
    type: headers,
    flag: "header",
    short: "H",
    value: '"Name: value"',
    about: "Send this header with every request. @FILE reads several",
  },
  config: {
    commands: RUNS,
    type: text(),
    value: "FILE",
    notIn: ["settings"],
    about: "Read the settings from this file (default conformance.yaml)",
  },
  start: {
    commands: RUNS,
    type: text(),
    value: '"COMMAND"',
    about: "Start the server first, and end it afterwards",
  },
  startTimeout: {
    commands: RUNS,
    type: milliseconds,
    value: "MS",
    about: "How long it may take to answer (default 30000)",
  },
  timeout: {
    commands: RUNS,
    type: milliseconds,
    value: "MS",
    about: "How long one request may take (default 5000)",
  },
  insecure: { commands: RUNS, type: toggle, short: "k", about: "Accept a self-signed certificate" },
  strict: { commands: RUNS, type: toggle, about: "Fail the run on a failed SHOULD too" },
  baseline: {
    commands: RUNS,
    type: text(),
    value: "FILE",
    isFile: true,
    about: "Accept the known failures in this file",
  },
  updateBaseline: { commands: RUNS, type: toggle, about: "Write this run's failures to that file" },
  reporter: {
    commands: [...RUNS, "list"],
    type: oneOf(REPORTER_NAMES),
    value: "NAME",
    notIn: ["library"],
    about: `${REPORTER_NAMES.join(", ")} (default pretty)`,
  },
  output: {
    commands: RUNS,
    type: text(),
    short: "o",
    value: "FILE",
    notIn: ["library"],
    isFile: true,
    about: "Write the report to this file",
  },

  profile: {
    commands: ["suite", "list"],
    type: oneOf(PROFILES),
    value: PROFILES.join("|"),
    about: "Where routes run (default: as the server says)",
  },

  users: {
    commands: ["probe", "docs"],
    type: users,
    flag: false,
    about: "Who signs in, and how. The routes belong to the first",
  },
  path: {
    commands: ["probe"],
    type: path,
    value: "PATH",
    about: "A page that the server has (default /)",
  },
  guard: {
    commands: ["probe"],
    type: routes,
    value: '"[METHOD] PATH"',
    about: "A route that needs credentials",
  },
  private: {
    commands: ["probe"],
    type: routes,
    value: '"[METHOD] PATH"',
    about: "A guarded route that no other user may read or change",
  },
  public: {
    commands: ["probe"],
    type: routes,
    value: '"[METHOD] PATH"',
    about: "A route that needs none. Every other route then does",
  },
  credential: {
    commands: ["probe"],
    type: text(),
    value: "NAME",
    about: "Which --header is the credential",
  },
  openapi: {
    commands: ["probe"],
    type: text(),
    value: "FILE|URL",
    isFile: true,
    about: "Take the routes from this OpenAPI document",
  },
  origin: {
    commands: ["probe"],
    type: text(problemWithOrigin),
    value: "ORIGIN",
    about: "A site that CORS should let in",
  },
  error: {
    commands: ["probe"],
    type: path,
    value: "PATH",
    about: "A path whose handler fails with a 500",
  },
  slow: {
    commands: ["probe"],
    type: path,
    value: "PATH",
    about: "A path whose handler takes a while",
  },
  timingHeader: {
    commands: ["probe"],
    type: headerName,
    value: "NAME",
    about: "The header that holds the response time",
  },

  files: {
    commands: ["docs"],
    type: list(text()),
    flag: false,
    about: "The Markdown to run: files, folders or globs",
  },
  cwd: {
    commands: ["docs"],
    type: text(),
    flag: false,
    notIn: ["settings"],
    about: "Where files are looked for, and what reported paths start from",
  },
  match: {
    commands: ["docs"],
    type: oneOf(["exact", "shape"]),
    value: "exact|shape",
    about: "Compare values (default), or only keys and types",
  },
  ignore: {
    commands: ["docs"],
    type: list(text()),
    value: "body.a.b",
    about: "Do not compare this part of a response",
  },
  host: {
    commands: ["docs"],
    type: list(text()),
    value: "NAME",
    about: "An address on the page that stands for the server",
  },
  update: {
    commands: ["docs"],
    type: toggle,
    about: "Rewrite the stale values on the pages, and print the diff",
  },

  vars: {
    commands: ["probe", "docs"],
    type: variables,
    flag: "var",
    value: "name=value",
    about: "Fill in a placeholder or a parameter",
  },
  allowWrites: {
    commands: ["probe", "docs"],
    type: toggle,
    about: "Also send POST, PUT, PATCH and DELETE",
  },
  jobs: {
    commands: ["probe", "docs"],
    type: wholeNumber(1, 100),
    value: "N",
    about: "How many to check at once (default 4 routes, or 1 read in docs)",
  },

  port: {
    commands: ["serve"],
    type: wholeNumber(0, 65535),
    value: "N",
    notIn: ["library", "settings"],
    about: "The port (default 3000; 0 picks a free one)",
  },
  help: {
    commands: ALL,
    type: toggle,
    short: "h",
    notIn: ["library", "settings"],
    about: "Show help",
  },
  version: {
    commands: ALL,
    type: toggle,
    short: "v",
    notIn: ["library", "settings"],
    about: "Show the version",
  },
} as const satisfies Record<string, Option>;
