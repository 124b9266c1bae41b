import type { Field } from "../model/exchange.ts";
import type { Settings } from "../options/settings.ts";
import type { User } from "../options/users.ts";
import type { Redact } from "../report/hide.ts";
import { redactor } from "../report/secrets.ts";

type Shown = Parameters<typeof redactor>[2];

/** The fields of a sign-in that say who or how. Any other is taken for a secret. */
const NOT_SECRET =
  /(^|\[|_)(user(_?name)?|login|e-?mail|name|grant_type|scope|remember\w*|next)\]?$/i;

/** All that a run must not show. It grows as users sign in. */
export class Secrets {
  readonly #fields = new Map<string, Field>();
  readonly #vars: Settings["vars"];
  #shown: Shown;
  #redactor: Redact | undefined;

  constructor(settings: Settings) {
    const { headers = {}, users = {}, vars, path, openapi, slow, error, guard } = settings;
    this.#vars = vars;
    const addresses = [path, openapi, slow, error, guard, settings.public, settings.private];
    this.#shown = { addresses: addresses.flat() };
    for (const field of Object.entries(headers)) this.add(field);
    for (const [name, user] of Object.entries(users))
      for (const field of secretsOf(name, user)) this.add(field);
  }

  readonly add = (field: Field): void => {
    if (this.#fields.has(String(field))) return;
    this.#fields.set(String(field), field);
    this.#redactor = undefined;
  };

  /** A sign-in command reads its password from the environment, and may print it when it fails. */
  addEnvironment(): void {
    for (const field of leavesOf(process.env))
      if (/pass(w|$)|secret|token|key$/i.test(field[0]) && field[1].length >= 4) this.add(field);
  }

  /** Lets a report show what has turned out to be no secret. */
  allow(shown: Shown): void {
    this.#shown = { ...this.#shown, ...shown };
    this.#redactor = undefined;
  }

  readonly redact: Redact = (text, label) => {
    this.#redactor ??= redactor([...this.#fields.values()], this.#vars, this.#shown);
    return this.#redactor(text, label);
  };
}

function secretsOf(userName: string, { headers = {}, login }: User): Field[] {
  const fixed = Object.entries(headers);
  if (!login || "command" in login) return fixed;
  const typed = leavesOf({ ...login.fields, ...("json" in login && login.json) });
  const isSecret = ([name, value]: Field): boolean =>
    !NOT_SECRET.test(name) && (value !== userName || /pass/i.test(name));
  return [...fixed, ...typed.filter(isSecret)];
}

/** Each text or number inside a value, with its key. */
function leavesOf(value: unknown, key = ""): Field[] {
  if (typeof value === "string" || typeof value === "number") return [[key, String(value)]];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([name, item]) => leavesOf(item, name));
}
