import type { CheckInfo } from "../model/check.ts";
import { splitAddress } from "./written/address.ts";
import type { Entry } from "./written/piece.ts";

/** A long run that also has a digit may be a key or a token, so it is kept out of ids. */
const SECRET = /[\w:=+~%.-]{20,}/g;

type Name = Pick<CheckInfo, "id" | "sentence">;

/**
 * Names the entries of each page by their file, method and path, such as `docs/api.md/get-towels-42`.
 * Line numbers stay out, so that an edit elsewhere on the page leaves a baseline true.
 */
export function idAssigner(): (file: string, entries: readonly Entry[]) => Map<Entry, Name> {
  const counts = new Map<string, number>();
  const nameOf = (file: string, entry: Entry): Name => {
    const subject = subjectOf(entry);
    const slug = subject
      .toLowerCase()
      .normalize()
      .replace(/[^\w\u00c0-\u1fff\u3040-\ud7ff]+/g, "-")
      .slice(0, 120)
      .replace(/-$/, "");
    const name = `${file.normalize().replace(/[,\s]/g, "_")}/${slug}`;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    // No slug holds a tilde, so a numbered id cannot be another's.
    return {
      id: count > 1 ? `${name}~${count}` : name,
      sentence: subject + describeExpected(entry),
    };
  };
  // Baselines hold these numbers, so each form is counted after all those that were read before it.
  const turn = ({ request, redundant }: Entry): number => {
    if (request?.generation === 2) return redundant || request.notation === "table" ? 2 : 1;
    return request?.generation ?? 0;
  };
  return (file, entries) =>
    new Map(entries.toSorted((a, b) => turn(a) - turn(b)).map((one) => [one, nameOf(file, one)]));
}

function describeExpected(entry: Entry): string {
  if (!("response" in entry)) return "";
  if (entry.undocumented) return " succeeds";
  const { status, statusImplied } = entry.response;
  return ` answers ${statusImplied && status !== "2xx" ? "with an error" : status.replaceAll("|", " or ")}`;
}

function subjectOf(entry: Entry): string {
  const { request } = entry;
  if (!request) return "status" in entry ? `Response ${entry.status}` : "HTTP block";
  if (request.method === "") return `${request.notation} ${request.form}`;
  const { path } = splitAddress(request.unexpanded ?? request.target);
  const mark = path.indexOf("?");
  const route = (mark < 0 ? path : path.slice(0, mark)).replace(SECRET, (text) =>
    /\d/.test(text) ? "…" : text,
  );
  const keys = mark < 0 ? [] : (path.slice(mark).match(/(?<=[?&])[^?&=]{1,40}=/g) ?? []);
  return `${request.method} ${route}${keys.length > 0 ? `?${keys.join("…&")}…` : ""}`;
}
