import { STATUS_CODES } from "node:http";
import type { WrittenRequest } from "../written/piece.ts";
import { fillPlaceholders } from "../written/placeholders.ts";
import { roleOf } from "./label.ts";
import { CONDITION, DENIAL, FAILURE, GOES_WELL, statusesIn } from "./vocabulary.ts";

// What the words of a passage say about its request.

/** A paragraph or a heading. */
export interface Prose {
  /** Without its tags. */
  text: string;
  markdown: string;
  line: number;
  heading: boolean;
  /** It stands under a subheading about something else, such as caching. */
  aside: boolean;
}

const BEFORE_STATUS =
  /(^[^\w(]*|\b(returns?|respond(s|ed)?|answers?|repl(y|ies)|gets?|receives?|gives?|with|status|code|is|be|or|HTTP|response|success):?( an?| the)?( HTTP)? )$/i;
const AFTER_STATUS = /^ (status|response|(is|will be) returned)/;
/** A failure counts only where the sentence is about this very request, and adds no case to it. */
const ABOUT_THIS =
  /^(returns|responds|answers|fails|this|that|it|now|you|we|the (server|request|call|response|status))\b(?!.*\b(for|on|without|may|might|can|only)\b)/i;

/** A caption such as "Response: 404" is about this very request too. */
const CAPTIONED = /^\W*(expected )?(response|status|result)( (status|code))?:\s*(HTTP )?\d{3}\b/i;

/** The statuses that sentences, headings or a list of codes promise, such as `200|201`. */
export function promisedStatus(prose: readonly Prose[]): string | undefined {
  const firm = new Set<string>();
  const possible = new Set<string>();
  const failures = new Set<string>();
  let listsFailures = false;
  for (const { text, aside } of prose) {
    listsFailures ||= FAILURE.test(text);
    if (!/[2-5]\d\d/.test(text)) continue;
    for (const sentence of text.replace(/[`*_]/g, "").split(/(?<=[.;])\s|\n(?=\||[A-Z\d])/)) {
      const listed = /^\W*\d{3}\b/.test(sentence);
      if (sentence.length > 500 || DENIAL.test(sentence) || (aside && !listed)) continue;
      const sure = !CONDITION.test(sentence) || GOES_WELL.test(sentence) || listed;
      for (const code of statusesIn(sentence).filter((one) => isStatusIn(sentence, one))) {
        if (code < "300") (sure ? firm : possible).add(code);
        else if (!CONDITION.test(sentence) && ABOUT_THIS.test(sentence)) failures.add(code);
        else if (sure && !listsFailures && (CAPTIONED.test(sentence) || isLoneStatus(prose, code)))
          failures.add(code);
        else if (code < "400") possible.add(code);
      }
    }
  }
  const promised = firm.size > 0 ? [...firm, ...possible] : [...failures];
  return [...new Set(promised)].sort().join("|") || undefined;
}

/** Whether the first paragraph is only this status in inline code or after an arrow, and does not open a list of them. */
function isLoneStatus([first, second]: readonly Prose[], code: string): boolean {
  const isAlone = new RegExp(`^([→=> -]*\`|(→|[=-]>) )(HTTP\\S* )?${code}( [\\w ]+)?\`?$`).test(
    first?.text ?? "",
  );
  return isAlone && !/[2-5]\d\d/.test(second?.text ?? "");
}

/** Whether a number is a status there, and no count. */
function isStatusIn(sentence: string, code: string): boolean {
  const at = sentence.indexOf(code);
  const after = sentence.slice(at + 3);
  const reason = (STATUS_CODES[code] ?? "").toLowerCase();
  if (after.replace(/^\W+/, "").toLowerCase().startsWith(reason)) return true;
  if (AFTER_STATUS.test(after)) return true;
  const [, lead] = BEFORE_STATUS.exec(sentence.slice(0, at)) ?? [];
  if (lead === undefined) return false;
  return !/^(is|be|or|with|gets?)\b/i.test(lead) || /status|respon|return|answer/i.test(sentence);
}

const FIELDS = /\b(param(eter)?s?|fields?|attributes?|arguments?|properties|body|payload|input)\b/i;
const NOT_SENT = /\b(path|url|uri|route) (param|var|arg)|\bheaders?\b|permission|scope/i;
const NONE = /\b(no|without( an?| any)?|empty) (request )?(param|body|argument|payload)|^none\b/i;

/** Whether the words describe fields or a body that the request should have, and does not show. */
export function describesFields(request: WrittenRequest, prose: readonly Prose[]): boolean {
  const shown = new Set(request.headers.map(([name]) => name));
  fillPlaceholders(request.target, "target", (name) => void shown.add(name));
  const isFurther = (row: string): boolean => !shown.has(/\w[\w.-]*/.exec(row)?.[0] ?? "");
  let subject = "";
  let described = false;
  for (const { text, heading } of prose) {
    const caption = heading || (text.length < 40 && /[:*]$/.test(text));
    if (caption && roleOf(text) === "response") break;
    if (NONE.test(text)) return false;
    if (caption) subject = text;
    if (NOT_SENT.test(subject)) continue;
    const [, rows] = text.slice(0, 5000).split(/^[ :-]*\|[ |:-]*\n/m);
    const inWords =
      /\b(body|payload|required|multipart)\b/i.test(text) && roleOf(text) !== "response";
    if (rows) described ||= rows.split("\n").some(isFurther);
    else if (caption || text.endsWith(":")) described ||= inWords;
    else described ||= (inWords || FIELDS.test(subject)) && isFurther(text);
  }
  return described;
}
