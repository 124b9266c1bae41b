import { type Token, Tokenizer, TokenizerMode } from "parse5";
import { type Content, jsonPieces, type Piece, parseJson } from "./content.ts";

// Only parse5's tokenizer is used, since building a tree takes quadratic time on deep nesting.

const DEEPEST = 100;
const EMPTY = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
/** An element of these ends the one before it, if that has no end tag. */
const SELF_ENDING = /^(li|td|th|tr|dd|dt|p|option)$/;
const LAYOUT = /^(title|nav|header|footer|aside|noscript|svg)$/;
const LABEL = /^(h[1-6]|th|dt|label|legend|caption|button|a|summary|option)$/;

interface OpenElement extends Pick<Piece, "place" | "role" | "href"> {
  name: string;
}

/** Reads HTML or XML. */
export function readMarkup(text: string): Content {
  const content: Content = {
    format: "markup",
    text,
    pieces: [],
    hidden: [],
    actions: [],
    lists: [],
    asksPassword: false,
  };
  const root: OpenElement = { name: "", place: "", role: "text" };
  const open: OpenElement[] = [];
  let pending = "";

  function flush(): void {
    const { name, ...where } = open.at(-1) ?? root;
    if (name === "script") readScript(pending, content);
    else if (name !== "style" && pending.trim())
      content.pieces.push({ text: pending.trim(), ...where });
    pending = "";
  }

  function onStartTag({ tagName: name, attrs, selfClosing }: Token.TagToken): void {
    flush();
    if (SELF_ENDING.test(name) && open.at(-1)?.name === name) open.pop();
    const parent = open.at(-1) ?? root;
    const attributes = Object.fromEntries(attrs.map((each) => [each.name, each.value]));
    const kind = attributes.class ? `.${attributes.class.slice(0, 40)}` : "";
    const element = {
      name,
      place: `${parent.place}>${name}${kind}`,
      role: roleOf(name, attributes, parent),
      href: name === "a" ? attributes.href : parent.href,
    };
    for (const { value } of attrs) content.hidden.push(value);
    if (element.role !== "layout") noteElement(element, attributes, content);
    if (name === "script") tokenizer.state = TokenizerMode.SCRIPT_DATA;
    if (name === "style") tokenizer.state = TokenizerMode.RAWTEXT;
    if (!EMPTY.test(name) && !selfClosing && open.length < DEEPEST) open.push(element);
  }

  const add = ({ chars }: Token.CharacterToken): void => {
    pending += chars;
  };
  const tokenizer = new Tokenizer(
    {},
    {
      onStartTag,
      onEndTag({ tagName }) {
        flush();
        const index = open.findLastIndex(({ name }) => name === tagName);
        if (index >= 0) open.length = index;
      },
      onCharacter: add,
      onWhitespaceCharacter: add,
      onComment: ({ data }) => content.hidden.push(data),
      onEof: flush,
      onDoctype() {},
      onNullCharacter() {},
    },
  );
  tokenizer.write(text, true);
  return content;
}

function roleOf(
  name: string,
  attributes: Record<string, string>,
  parent: OpenElement,
): Piece["role"] {
  if (parent.role === "layout" || LAYOUT.test(name) || attributes.role === "navigation")
    return "layout";
  if (name === "a" && parent.name === "td") return parent.role;
  if (LABEL.test(name)) return "label";
  // A table may only lay out a page, whose blocks are then no records.
  if (parent.name === "td" && /^(p|div)$/.test(name)) return "text";
  return /^(td|li|dd)$/.test(name) ? "record" : parent.role;
}

function noteElement(
  { name, place }: OpenElement,
  attributes: Record<string, string>,
  content: Content,
): void {
  const { type = "text", value, href, action, autocomplete = "" } = attributes;
  if (/^(a|form|button)$/.test(name)) content.actions.push(`${name} ${href ?? action}`);
  if (/^refresh$/i.test(attributes["http-equiv"] ?? "")) content.actions.push("refresh");
  if (/^(ul|ol|dl|table)$/.test(name)) content.lists.push(place);
  if (name !== "input") return;
  if (/^password$/i.test(type)) content.asksPassword ||= !autocomplete.includes("new-password");
  else if (value && /^(text|email|tel|number|url)$/i.test(type))
    content.pieces.push({ text: value, place, role: "text" });
}

/** A page that is drawn in the browser has its data in a script, as one JSON value. */
function readScript(source: string, content: Content): void {
  content.hidden.push(source);
  const json =
    parseJson(source) ?? parseJson(source.slice(source.indexOf("{"), source.lastIndexOf("}") + 1));
  for (const piece of jsonPieces(json)) content.pieces.push({ ...piece, inScript: true });
}
