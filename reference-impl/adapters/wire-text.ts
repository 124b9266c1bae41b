// Node and `fetch` hold a header's bytes as Latin-1. Go and the manual treat them as UTF-8.

const NOT_ASCII = /[\u0080-\uffff]/;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

export function toWire(text: string): string {
  if (isAscii(text)) return text;
  if (globalThis.Buffer) return Buffer.from(text).toString("latin1");
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}

export function fromWire(bytes: string): string {
  if (isAscii(bytes)) return bytes;
  return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}
