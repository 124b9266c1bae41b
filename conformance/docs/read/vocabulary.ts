import { STATUS_CODES } from "node:http";

// The words by which manuals say what a block or a heading is.

const FOREIGN_RESPONSE =
  "antwort|réponse|respuesta|resposta|risposta|odpowiedź|ответ|响应|回應|返回|レスポンス|応答|응답";
const FOREIGN_REQUEST = "anfrage|requête|solicitud|petición|requisição|запрос|请求|リクエスト|요청";

export const RESPONSE = new RegExp(
  String.raw`\b(respon(se|d)s?|return(s|ed)?|results?|outputs?|answers?|repl(y|ies)|prints?|gives?|yields?|produces?|receives?|(you|we)('ll| will| should)? (get|see)|(get|comes?|sends?) back|success\w*|succeeds)\b|${FOREIGN_RESPONSE}`,
  "gi",
);
/** "Request" alone is not among them, since any sentence about a response may have it. */
export const REQUEST =
  /\b(request (body|payload|data|json)|(?<!respon\w+ (\w+ )?)payloads?|(?<!(server|api|it) )send(ing)?(?! back)|input|with (this|the|a) (following )?(\w+ )?body)\b/gi;
export const REQUEST_CAPTION = new RegExp(`\\brequest\\b|${FOREIGN_REQUEST}`, "i");

export const FILE_NAME = /\w\.(json[c5]?|ya?ml|toml|conf|ini|env)\b/i;
export const STORED = /\b(config\w*|settings|save[ds]?|files?|disk|stored|webhooks?|logs?)\b/i;
/** An instruction to write something down, whatever it is for. */
export const TO_WRITE =
  /\b(add|put|set|save|create|edit|write|place|paste|update|use)\b[^.]{0,80}\b(config\w*|settings|file|\w+\.(json|ya?ml|toml))\b|^\W*configure\b/i;
export const FAILURE =
  /\b(error|failure) (response|body)\b|\bon (error|failure)\b|^\W*(errors?|failure)\W*$/i;
export const CONDITION = /\b(if|when|unless|otherwise|in case)\b|\bon (error|failure)\b/i;

export const DENIAL =
  /\b(not|never|instead|no longer|previously|used to|default|maximum|limit|at most)\b/;
export const GOES_WELL = /success|succeed|\b(exists|is valid|is available|is found|goes well)\b/i;

/** Whether a sentence denies what it says, or says it only of some case other than success. */
export function isHedged(sentence: string): boolean {
  return DENIAL.test(sentence) || (CONDITION.test(sentence) && !GOES_WELL.test(sentence));
}

/** Under such a heading, a block is not the response to the request above. */
export const ASIDE =
  /\b(errors|error responses|codes|limit\w*|cach\w+|config\w*|settings|options|schemas?|models?|objects?|types|format|structure|storage|paginat\w+|webhooks?|events|auth\w*|install\w*|setup|see also)\b/i;

/** The words of a heading that only names a part of an endpoint's description. */
const SUBSECTION_WORDS = new RegExp(
  String.raw`\b(an?|the|on|and|examples?|samples?|expected|http|json|curl|raw|required|optional|success(ful)?|requests?|responses?|results?|outputs?|returns?|answer|reply|body|payload|headers?|query|path|url|form|data|param(eter)?s?|arguments|fields|attributes|permissions|status|code|usage|definition|syntax|description|notes?)\b|${FOREIGN_RESPONSE}|${FOREIGN_REQUEST}`,
  "gi",
);

/** Whether a heading, such as "Sample response", names a part of an endpoint and no new subject. */
export function isSubsectionTitle(heading: string): boolean {
  if (/^(sample|example) (\w+ )?(request|response|payload)s?\b/i.test(heading)) return true;
  const [code = ""] = /\b[1-5]\d\d\b/.exec(heading) ?? [];
  const reason = STATUS_CODES[code]?.toLowerCase() ?? "";
  const rest = heading.toLowerCase().replace(reason, "").replace(SUBSECTION_WORDS, "");
  return !/[a-z\u00c0-\u1fff\u3040-\ud7ff]/.test(rest);
}

/** A number that no noun follows, as one does in "up to 500 towels". */
const STATUS =
  /(?<![\w./=-])([2-5]\d\d)(?![\w/-]|[.,]\d)(?! (?!ok|with|and|or|if|when|on|is|will|respon|status|error|code)[a-z])/g;

export function statusesIn(text: string): string[] {
  if (!/\d{3}/.test(text)) return [];
  const codes = Array.from(text.matchAll(STATUS), ([code]) => code);
  return [...new Set(codes.filter((code) => code in STATUS_CODES))];
}

/** Keeps what a reader sees of HTML and JSX: the text, and a tab's label. */
export function withoutTags(markdown: string): string {
  return markdown
    .replace(
      /<\/?[A-Za-z][^<>]*>|\{\{[<%][^{}]*\}\}|\{%[^{}]*%\}/g,
      (tag) => /\b(?:label|title|heading|name|value)="([^"]*)"/.exec(tag)?.[1] ?? "",
    )
    .replace(/\{#[\w-]+\}|(?<=\])\([^()\s]*\)/g, "")
    .trim();
}
