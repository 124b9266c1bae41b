import { bodyText, headerValue } from "../../model/exchange.ts";
import type { ProbeResponse } from "../client/client.ts";
import { firstEvent, isEventStream } from "../client/streams.ts";
import { type Content, jsonPieces, type Piece, parseJson } from "./content.ts";

const alreadyRead = new WeakMap<Uint8Array, Promise<Content>>();

/** For an event stream, this is the content of its first event. */
export function contentOf(response: ProbeResponse): Promise<Content> {
  const content = alreadyRead.get(response.body) ?? read(response);
  alreadyRead.set(response.body, content);
  return content;
}

async function read(response: ProbeResponse): Promise<Content> {
  const body = bodyText(response);
  const text = (isEventStream(response) ? (firstEvent(body)?.data ?? "") : body).trim();
  if (text.startsWith("<")) return (await import("./markup.ts")).readMarkup(text);
  const plain = { text, hidden: [text], actions: [], lists: [], asksPassword: false };
  const json = parseJson(text);
  if (typeof json === "object") return { ...plain, format: "json", json, pieces: jsonPieces(json) };
  const isTable = /csv|separated/i.test(headerValue(response.headers, "Content-Type") ?? "");
  const parts = text.split(isTable ? /[\n\t,;]/ : /\n|(?<=[.!?]) /);
  const pieces = parts.map((each): Piece => ({ text: each, place: "", role: "text" }));
  return { ...plain, format: "text", pieces };
}
