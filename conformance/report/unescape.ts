/** A text after rewriting, and where each of its characters starts in the original. */
export interface MappedText {
  text: string;
  /** An offset for each character, and one for the end. Absent if the text was not rewritten. */
  starts?: Uint32Array;
}

/** Escapes nest: a URL that is echoed in JSON and quoted by one of our messages has three layers. */
const MOST_LAYERS = 6;

const ESCAPE = new RegExp(
  [
    "(?<!%)%+(?:u(?<hex>[0-9a-f]{4})|(?<byte>[0-9a-f]{2}))",
    String.raw`(?<!\\)\\+(?:u(?<unit>[0-9a-f]{4})|u\{(?<point>[0-9a-f]{1,5})\}|x(?<latin>[0-9a-f]{2})|(?<octal>[0-3][0-7]{2})|(?<control>[nrt]))`,
    "&(?:#x(?<entity>[0-9a-f]{1,5})|#(?<decimal>[0-9]{1,6})|(?<name>[a-z]{2,6}));",
    String.raw`(?<apostrophe>'\\+'')`,
    // UTF-8 that was read as Latin-1, or that the rules above have decoded byte by byte.
    String.raw`(?<utf8>[\xc2-\xf4][\x80-\xbf]{1,3})`,
  ].join("|"),
  "gi",
);

const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
const PUNCTUATION = "!\"#$%&'()*+,./:;<=>?@[\\]^_`{|}";
const ENTITY_NAMES =
  "excl quot num dollar percnt amp apos lpar rpar ast plus comma period sol colon semi lt equals gt quest commat lsqb bsol rsqb hat lowbar grave lcub vert rcub".split(
    " ",
  );

/**
 * The text with the escapes of URLs, JSON, HTML and shells undone, in any mix and layer on layer.
 * It is no decoder: it aims only to make all spellings of one text come out the same.
 */
export function unescaped(text: string): MappedText {
  let mapped: MappedText = { text };
  for (let layer = 0; layer < MOST_LAYERS; layer++) {
    const inner = rewrite(mapped, ESCAPE, undo);
    if (inner.text.length === mapped.text.length) break;
    mapped = inner;
  }
  // A `\` or `%` that is left may be an escape or a literal, so both are dropped from every spelling.
  const bare = rewrite(mapped, /[\\%]+(.?)/gs, ([, next = ""]) => next);
  return { ...bare, text: bare.text.replaceAll("+", " ") };
}

function undo({ 0: whole, groups = {} }: RegExpExecArray): string {
  const { hex, byte, unit, point, latin, entity, octal, decimal, control, name, utf8 } = groups;
  const digits = hex ?? byte ?? unit ?? point ?? latin ?? entity;
  if (digits) return String.fromCodePoint(Number.parseInt(digits, 16));
  if (octal) return String.fromCodePoint(Number.parseInt(octal, 8));
  if (decimal) return String.fromCodePoint(Number(decimal));
  if (control) return CONTROLS[control] ?? whole;
  if (name) return PUNCTUATION[ENTITY_NAMES.indexOf(name.toLowerCase())] ?? whole;
  if (!utf8) return "'";
  const decoded = Buffer.from(utf8, "latin1").toString();
  return decoded.includes("\ufffd") ? whole : decoded;
}

/** As `replace`, for replacements that are no longer than their match. */
function rewrite(
  mapped: MappedText,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => string,
): MappedText {
  const { text } = mapped;
  if (text.search(pattern) < 0) return mapped;
  const starts = new Uint32Array(text.length + 1);
  let result = "";
  let length = 0;
  const add = (piece: string, from: number): void => {
    for (let at = from; at < from + piece.length; at++) {
      starts[length++] = mapped.starts?.[at] ?? at;
    }
    result += piece;
  };
  let done = 0;
  for (const match of text.matchAll(pattern)) {
    add(text.slice(done, match.index), done);
    add(replace(match), match.index);
    done = match.index + match[0].length;
  }
  add(text.slice(done), done);
  starts[length] = mapped.starts?.[text.length] ?? text.length;
  return { text: result, starts };
}
