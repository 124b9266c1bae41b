import { type Exchange, type Field, type HttpRequest, headerValue } from "./exchange.ts";

export type Variables = Map<string, string>;

const REFERENCE = /\{\{([\w-]+)\}\}/g;
const FILLER = /^(\d{1,4})(B|KiB|MiB)$/;
const UNIT_BYTES: Record<string, number> = { B: 1, KiB: 1024, MiB: 1024 * 1024 };

const MAX_FILLER_BYTES = 64 * 1024 * 1024;

/** What a page cannot show as itself. */
const INVISIBLE: Record<string, string> = { bom: "\ufeff", newline: "\n", space: " " };

/** `run` is new for each run of a check, so that stateful examples can key their state by it. */
export function freshVariables(): Variables {
  return new Map([
    ["run", crypto.randomUUID().replaceAll("-", "").slice(0, 16)],
    ["n", "1"],
  ]);
}

/** The names of the `{{variables}}` in `text` that have no fixed meaning. */
export function variablesIn(text: string): string[] {
  const names = Array.from(text.matchAll(REFERENCE), ([, name]) => name as string);
  return names.filter((name) => !Object.hasOwn(INVISIBLE, name) && fillerBytes(name) === undefined);
}

/** The size that a name such as `2MiB` stands for. One over the limit is no filler. */
export function fillerBytes(name: string): number | undefined {
  const [, count, unit = ""] = FILLER.exec(name) ?? [];
  const bytes = Number(count) * (UNIT_BYTES[unit] ?? 0);
  return bytes <= MAX_FILLER_BYTES ? bytes : undefined;
}

export function fillText(text: string, variables: Variables): string {
  return text.replace(REFERENCE, (reference, name: string) => {
    const bytes = fillerBytes(name);
    if (bytes !== undefined) return "x".repeat(bytes);
    return (
      variables.get(name) ??
      (Object.hasOwn(INVISIBLE, name) ? INVISIBLE[name] : undefined) ??
      reference
    );
  });
}

export function fillExchange(
  { request, response, line }: Exchange,
  variables: Variables,
): Exchange {
  const fill = (text: string): string => fillText(text, variables);
  const fields = (headers: Field[]): Field[] => headers.map(([name, value]) => [name, fill(value)]);
  return {
    line,
    request: {
      method: request.method,
      target: fill(request.target),
      headers: fields(request.headers),
      body: fill(withLineEnds(request)),
    },
    response: {
      ...response,
      headers: fields(response.headers),
      ...(response.body !== undefined && { body: fill(response.body) }),
    },
  };
}

/** A page cannot show the CRLF that ends each line of a multipart body (RFC 2046 section 5.1.1). */
function withLineEnds({ headers, body }: HttpRequest): string {
  const multipart = /^multipart\//i.test(headerValue(headers, "Content-Type") ?? "");
  return multipart ? body.replace(/\r?\n/g, "\r\n") : body;
}
