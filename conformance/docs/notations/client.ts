import { type ParseArgsConfig, parseArgs } from "node:util";
import { type Field, headerValue } from "../../model/exchange.ts";
import type { WrittenRequest } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";

/** A command-line client: how its commands are known, and what request one of them sends. */
export interface CommandLineClient {
  /** Matches a command from its program's name on. */
  opens: RegExp;
  name(program: string): string;
  /** Throws a `Skip` if not even the method and the URL can be told. */
  read(args: string[], sources: Sources): ParsedCommand;
}

/** What a command can read. It all stands on the page: nothing comes from the disk. */
export interface Sources {
  /** Whether something is piped or redirected into it. */
  piped: boolean;
  /** The text of a file, or of standard input for `-`. If the page lacks it, the command is skipped. */
  file(name: string): string;
  /** The headers and the user that HTTPie has stored under each `--session`. */
  sessions: Map<string, Pick<WrittenRequest, "headers" | "user">>;
}

export type ParsedCommand = Omit<WrittenRequest, "kind" | "line" | "notation" | "form"> & {
  /** It prints the status code and nothing else. */
  printsStatus?: boolean;
};

type Options = NonNullable<ParseArgsConfig["options"]>;
/** An option by its long name, or under the name `""` a word that is no option. */
export type Flag = [name: string, value: string];

export function unsupported(reason: string): Skip {
  return new Skip("These commands use something that the kit does not read.", reason);
}

/** `names` are long names, each with its letter after a colon if it has one. */
export function options(type: "string" | "boolean", names: string): Options {
  return Object.fromEntries(
    names.split(/\s+/).map((entry) => {
      const [name, short] = entry.split(":");
      return [name, { type, ...(short && { short }) }];
    }),
  );
}

/** `parseArgs` validates all its options on every call, so it gets only those that `args` may use. */
function namedIn(args: string[], known: Options): Options {
  const letters = args.filter((word) => /^-[^-]/.test(word)).join("");
  const names = new Set(
    args.filter((word) => word.startsWith("--")).map((word) => word.slice(2).split("=", 1)[0]),
  );
  const named: Options = {};
  for (const name in known) {
    const option = known[name] as Options[string];
    if (names.has(name) || (option.short && letters.includes(option.short))) named[name] = option;
  }
  return named;
}

export class Flags {
  readonly #flags: Flag[];

  constructor(args: string[], known: Options) {
    const { tokens } = parseArgs({
      args,
      options: namedIn(args, known),
      strict: false,
      tokens: true,
    });
    this.#flags = tokens.flatMap((token): Flag[] => {
      if (token.kind === "positional") return [["", token.value]];
      if (token.kind !== "option") return [];
      if (Object.hasOwn(known, token.name)) return [[token.name, token.value ?? ""]];
      throw unsupported(`Its option ${token.rawName} is not supported.`);
    });
  }

  all(...names: string[]): Flag[] {
    return this.#flags.filter(([name]) => names.includes(name));
  }

  last(...names: string[]): string | undefined {
    return this.all(...names).at(-1)?.[1];
  }

  has(...names: string[]): boolean {
    return this.all(...names).length > 0;
  }
}

/** A header as it is typed: `Name:` leaves the client's own out, and `Name;` sends an empty one. */
export type TypedHeader = [name: string, value: string | undefined];

export function withDefaults(typed: TypedHeader[], defaults: Field[]): Field[] {
  const named = typed.map(([name]): Field => [name, ""]);
  return [
    ...typed.filter((header): header is Field => header[1] !== undefined),
    ...defaults.filter(([name]) => headerValue(named, name) === undefined),
  ];
}

/** The kit always sends these two, so it cannot repeat a command that leaves one out. */
export function removedHeader(typed: TypedHeader[]): Skip | undefined {
  const [name] =
    typed.find(([name, value]) => value === undefined && /^(accept|user-agent)$/i.test(name)) ?? [];
  return name
    ? unsupported(`It sends no ${name} header, and the kit always sends one.`)
    : undefined;
}

/** A client asks for the password that a plain name lacks. */
export function withPassword(user: string | undefined): string | undefined {
  return user && /^[a-z][\w.@-]*$/.test(user) ? `${user}:<password>` : user;
}

/** Encodes a value for a form or a query. Placeholders must stay recognisable. */
export function formEncode(value: string): string {
  const encode = (text: string): string =>
    encodeURIComponent(text.toWellFormed())
      .replace(/[!'()*]/g, (one) => `%${one.charCodeAt(0).toString(16).toUpperCase()}`)
      .replaceAll("%20", "+");
  return value
    .split(/(\$\{\w+\}|\{\{[\w.-]+\}\}|^<[\w -]+>$|^\{[\w-]+\}$)/)
    .map((part, at) => (at % 2 ? part : encode(part)))
    .join("");
}

const BOUNDARY = "conformance-form-boundary";
export const MULTIPART = `multipart/form-data; boundary=${BOUNDARY}`;

export function multipartBody(fields: Field[]): string {
  const parts = fields.map(([name, value]) => {
    const quoted = name.replace(/["\r\n]/g, encodeURIComponent);
    return `--${BOUNDARY}\r\nContent-Disposition: form-data; name="${quoted}"\r\n\r\n${value}\r\n`;
  });
  return `${parts.join("")}--${BOUNDARY}--\r\n`;
}
