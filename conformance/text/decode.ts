import { isUtf8 } from "node:buffer";
import { LineError, lineAt } from "./input-error.ts";

const FIX = "Save the file as UTF-8.";

/** Reads UTF-8 or UTF-16. A legacy code page is refused, as nothing in a file says which it is. */
export function decodeText(bytes: Buffer): string {
  const order = utf16Order(bytes);
  const text = order ? decodeUtf16(bytes, order) : decodeUtf8(bytes);
  const binary = text.indexOf("\0");
  if (binary >= 0) {
    throw new LineError(lineAt(text, binary), `This is binary data or UTF-32, not text. ${FIX}`);
  }
  return text.replace(/^\ufeff+/, "");
}

/** `text` in the encoding of `original`, which `decodeText` has read, and after the same byte order mark. */
export function encodeLike(original: Buffer, text: string): Buffer {
  const order = utf16Order(original);
  const encode = (part: string): Buffer => {
    const bytes = Buffer.from(part, order ? "utf16le" : "utf8");
    return order === "be" ? bytes.swap16() : bytes;
  };
  const markLength = original.length - encode(decodeText(original)).length;
  return Buffer.concat([original.subarray(0, markLength), encode(text)]);
}

function utf16Order(bytes: Buffer): "le" | "be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "be";
  // Without a mark, the zero halves of the ASCII characters give the order away.
  let even = 0;
  let odd = 0;
  for (let at = bytes.indexOf(0); at >= 0; at = bytes.indexOf(0, at + 1)) {
    if (at % 2 === 0) even++;
    else odd++;
  }
  if (Math.max(even, odd) < (isUtf8(bytes) ? bytes.length / 8 : 2)) return undefined;
  return odd > even ? "le" : "be";
}

function decodeUtf16(bytes: Buffer, order: "le" | "be"): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  const text = (order === "be" ? units.swap16() : units).toString("utf16le");
  const broken = units.length < bytes.length ? text.length : text.search(/\p{Surrogate}/u);
  if (broken < 0) return text;
  throw new LineError(lineAt(text, broken), `This line is neither UTF-16 nor UTF-8. ${FIX}`);
}

function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  throw new LineError(
    lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1"))) + 1,
    `This line is not UTF-8. It may be in a legacy code page, such as Windows-1252. ${FIX}`,
  );
}
