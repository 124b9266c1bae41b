import { parseTemplate } from "../../conformance/compare/template.ts";
import { parseConditions } from "../../conformance/compare/text.ts";

/** A stretch of a request or response that has one style. `wrong` marks a bug in a real answer. */
export interface Piece {
  kind: "text" | "start" | "label" | "matcher" | "variable" | "wrong";
  text: string;
  meaning?: string;
  /** How the legend writes it, if not as `text`. */
  term?: string;
}

const VARIABLES = new Map([
  ["run", "a fresh value for each run"],
  ["n", "the number of this repeat"],
  ["bom", "a byte-order mark"],
  ["newline", "a line feed"],
  ["space", "a space"],
]);

const CONDITIONS = {
  contains: "this text appears somewhere",
  lacks: "this text appears nowhere",
  not: "anything but this",
};

/** Text that the kit sends: only `{{variables}}` are special. */
export function piecesOfSent(text: string): Piece[] {
  return text.split(/(\{\{[\w-]+\}\})/).flatMap((part, index): Piece[] => {
    if (index % 2 === 0) return part ? [{ kind: "text", text: part }] : [];
    return [{ kind: "variable", text: part, meaning: meaningOfVariable(part.slice(2, -2)) }];
  });
}

/** Text that the kit compares, split by the parser that the comparison uses. */
export function piecesOfExpected(text: string, place: "header" | "body" | "json"): Piece[] {
  if (place === "header" && text === "<absent>") return [matcher(text, "no such header")];
  if (place === "body" && text === "<empty>") return [matcher(text, "no body at all")];

  const conditions = parseConditions(text);
  if (conditions) {
    return conditions.flatMap(({ kind, text: subject }, index): Piece[] => [
      ...(index > 0 ? [{ kind: "text", text: "\n" } as const] : []),
      { ...matcher(`<${kind} "${subject}">`, CONDITIONS[kind]), term: `<${kind} "…">` },
      ...hiddenLegend(subject),
    ]);
  }
  if (place !== "json") return templatePieces(text);
  // Dots inside a JSON string are only dots.
  return text
    .split(/("(?:[^"\\]|\\.)*"|\.\.\.)/)
    .flatMap((part) =>
      part === "..." ? [matcher(part, "more may follow")] : templatePieces(part),
    );
}

function templatePieces(template: string): Piece[] {
  return parseTemplate(template).flatMap((part): Piece[] => {
    if (part.kind === "literal") return piecesOfSent(part.text);
    if (part.kind === "integer") return [matcher("<integer>", "a whole number")];
    if (part.kind === "any") {
      return part.name
        ? [matcher(`<any as ${part.name}>`, `any text, kept as {{${part.name}}}`)]
        : [matcher("<any>", "any text")];
    }
    return part.atLeastMs === 0
      ? [matcher("<duration>", "a Go duration, no longer than the request took")]
      : [
          matcher(
            `<duration >= ${part.atLeastMs}ms>`,
            `a Go duration of at least ${part.atLeastMs} ms, and no longer than the request took`,
          ),
        ];
  });
}

/** A matcher inside a condition is drawn as part of it, but needs its own line in the legend. */
function hiddenLegend(subject: string): Piece[] {
  return templatePieces(subject)
    .filter(({ meaning }) => meaning !== undefined)
    .map((piece) => ({ ...piece, term: piece.text, text: "" }));
}

function matcher(text: string, meaning: string): Piece {
  return { kind: "matcher", text, meaning };
}

function meaningOfVariable(name: string): string {
  const [, count, unit] = /^(\d+)(B|KiB|MiB)$/.exec(name) ?? [];
  if (unit) return `${count} ${unit === "B" ? "bytes" : unit} of filler`;
  return VARIABLES.get(name) ?? "the value kept from an earlier response";
}
