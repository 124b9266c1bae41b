import { expectedJson } from "../../conformance/compare/response.ts";
import type { ExpectedResponse, Field, HttpRequest } from "../../conformance/model/exchange.ts";
import type { RecordedAnswer } from "../../proof/matrix/answers.ts";
import { statusText } from "../../reference-impl/index.ts";
import { fieldOf } from "../results/recorded.ts";
import { type Piece, piecesOfExpected, piecesOfSent } from "./pieces.ts";

/** A request as the page wrote it, in pieces that are styled apart. */
export function requestPieces({ method, target, headers, body }: HttpRequest): Piece[] {
  return [
    ...piecesOfSent(`${method} ${target}`).map(asStartLine),
    { kind: "label", text: " HTTP/1.1" },
    ...headerPieces(headers, piecesOfSent),
    ...(body ? piecesOfSent(`\n\n${body}`) : []),
  ];
}

export function responsePieces(response: ExpectedResponse): Piece[] {
  const { status, reason, headers, body } = response;
  const json = body?.includes("...") === true && expectedJson(response) !== undefined;
  return [
    { kind: "label", text: "HTTP/1.1 " },
    /^\d+$/.test(status)
      ? { kind: "start", text: status }
      : { kind: "matcher", text: status, meaning: meaningOfStatus(status) },
    ...(reason ? [{ kind: "start", text: ` ${reason}` } as const] : []),
    ...headerPieces(headers, (value) => piecesOfExpected(value, "header")),
    ...(body === undefined ? [] : [NEW_LINE, NEW_LINE]),
    ...piecesOfExpected(body ?? "", json ? "json" : "body"),
  ];
}

/** A response that a server really gave, with its wrong parts marked. Nothing in it is a matcher. */
export function answerPieces(answer: RecordedAnswer): Piece[] {
  if ("error" in answer) return [{ kind: "wrong", text: answer.error }];
  const { status, headers, body, wrong = [] } = answer;
  const piece = (part: string, text: string, kind: Piece["kind"] = "text"): Piece => ({
    kind: wrong.some((name) => name.toLowerCase() === part.toLowerCase()) ? "wrong" : kind,
    text,
  });
  return [
    { kind: "label", text: "HTTP/1.1 " },
    piece("status", `${status} ${statusText(status)}`, "start"),
    ...headers.flatMap((line): Piece[] => {
      const [name, value] = fieldOf(line);
      return [NEW_LINE, { kind: "label", text: `${name}: ` }, piece(name, value)];
    }),
    ...(body === "" ? [] : [NEW_LINE, NEW_LINE]),
    body === undefined ? { kind: "label", text: "(body not recorded)" } : piece("body", body),
  ];
}

/** Each matcher and variable among `pieces`, once, with what it means. */
export function legendOf(pieces: readonly Piece[]): Piece[] {
  const explained = pieces.filter(({ meaning }) => meaning !== undefined);
  return [...new Map(explained.map((piece) => [piece.term ?? piece.text, piece])).values()];
}

const NEW_LINE: Piece = { kind: "text", text: "\n" };

function asStartLine(piece: Piece): Piece {
  return piece.kind === "text" ? { ...piece, kind: "start" } : piece;
}

function headerPieces(headers: Field[], piecesOf: (value: string) => Piece[]): Piece[] {
  return headers.flatMap(([name, value]): Piece[] => [
    NEW_LINE,
    { kind: "label", text: `${name}: ` },
    ...piecesOf(value),
  ]);
}

function meaningOfStatus(status: string): string {
  return status.includes("|")
    ? "any one of these statuses"
    : `any status from ${status[0]}00 to ${status[0]}99`;
}
