import type { Field } from "../../model/exchange.ts";
import { readField } from "../../model/messages.ts";
import type { Block } from "../../text/markdown.ts";
import { languageOf, linesOf } from "../notations/read.ts";
import { withoutMeter } from "../shell/output.ts";
import { SHELL } from "../shell/session.ts";
import { opensJson } from "../written/bodies.ts";

/** A block with no start line, which may be a part of a message. */
export interface Fragment {
  kind: "json" | "text";
  line: number;
  text: string;
  /** The label of its fence. */
  language: string;
  /** Set if every line reads as a header. */
  fields: Field[] | undefined;
}

const TEXT = /^(|text|txt|plain|plaintext|none|output|console|html|xml|csv|ya?ml|https?)$/;
const COMMAND =
  /^\s*(\$|npm|npx|yarn|pnpm|pip|go|git|docker|make|cd|export|sudo|brew|cat|echo|tee) /;

/** Nothing, if the block is a program or a command, unless a marker says that it is a response. */
export function readFragment(block: Block, marked = false): Fragment | undefined {
  const lines = withoutMeter(linesOf(block));
  const first = lines.findIndex(Boolean);
  if (first < 0) return undefined;
  const text = lines.slice(first).join("\n").trimEnd();
  const language = languageOf(block);
  const json =
    /^(json[c5l]?|ndjson)$/.test(language) ||
    (opensJson(text) &&
      (/^([jt]s|(java|type)script|output)$/.test(language) || SHELL.test(language)));
  if (!json && !marked && (COMMAND.test(text) || !TEXT.test(language))) return undefined;
  const fields = json || marked ? [undefined] : lines.filter(Boolean).map(readField);
  return {
    kind: json ? "json" : "text",
    line: block.textLine + first,
    text,
    language,
    fields: fields.every((field) => field !== undefined) ? fields : undefined,
  };
}
