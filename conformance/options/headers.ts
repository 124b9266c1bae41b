import { FIELD_NAME } from "../../reference-impl/core/header.ts";
import type { Field } from "../model/exchange.ts";
import { InputError, LineError } from "../text/input-error.ts";
import { readTextFile } from "./text-file.ts";
import { map, OptionError, text, type ValueType } from "./value-types.ts";

const SET_BY_THE_KIT = /^(content-length|transfer-encoding|connection|keep-alive|upgrade|expect)$/i;

const namesAndValues = map(text());

/** Request headers. As flags, each is `Name: value`, or `@FILE` for a file of such lines. */
export const headers: ValueType<Record<string, string>> = {
  schema: namesAndValues.schema,
  read(value, path) {
    const fields = namesAndValues.read(value, path);
    for (const field of Object.entries(fields)) {
      const problem = problemWithHeader(field);
      if (problem) throw new OptionError(path, problem);
    }
    return fields;
  },
  fromFlags(values, path) {
    const fields = values.flatMap((value) => {
      if (value.startsWith("@")) return readHeaderFile(value.slice(1));
      const field = splitHeader(value);
      if (field) return [field];
      throw new OptionError(path, 'needs a name and ":". Write --header "Name: value"');
    });
    return joinRepeated(fields);
  },
};

/** No message holds the value, nor a bad name: what stands there by mistake may be the credential. */
function problemWithHeader([name, value]: Field): string | undefined {
  if (!FIELD_NAME.test(name)) return 'has a bad name. Write "Name: value".';
  if (SET_BY_THE_KIT.test(name)) return `cannot set ${name}: the kit frames its own requests.`;
  if (!/[^\t -~\u0080-\uffff]/.test(value)) return undefined;
  return `has a line break or a control character in the value of ${name}.`;
}

/** As in curl, `Name;` is a header with an empty value. */
function splitHeader(line: string): Field | undefined {
  const [, name, value = ""] = /^([^:]+)(?::(.*)|;\s*)$/s.exec(line) ?? [];
  return name === undefined ? undefined : [name.trim(), value.trim()];
}

function readHeaderFile(file: string): Field[] {
  if (file === "") throw new InputError("--header @ needs a file, as in --header @headers.txt");
  try {
    const fields = parseHeaderLines(readTextFile(file, "header file"));
    if (fields.length > 0) return fields;
    throw new InputError(`The header file ${file} holds no header. Write "Name: value" lines.`);
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    throw new InputError(`${file}:${error.line}: this line ${error.message}`);
  }
}

/** One header a line. Blank lines and `#` comments are left out. Throws `LineError`. */
export function parseHeaderLines(lines: string): Field[] {
  return lines.split("\n").flatMap((line, index) => {
    if (/^\s*(#|$)/.test(line)) return [];
    const field = splitHeader(line);
    if (!field) throw new LineError(index + 1, 'is not a header. Write "Name: value".');
    const problem = problemWithHeader(field);
    if (problem) throw new LineError(index + 1, problem);
    return [field];
  });
}

/** A header that is given twice becomes one list, which means the same. */
export function joinRepeated(fields: readonly Field[]): Record<string, string> {
  const byName = new Map<string, Field>();
  for (const [name, value] of fields) {
    const earlier = byName.get(name.toLowerCase())?.[1];
    const separator = /^cookie$/i.test(name) ? "; " : ", ";
    byName.set(name.toLowerCase(), [name, earlier ? earlier + separator + value : value]);
  }
  return Object.fromEntries(byName.values());
}
