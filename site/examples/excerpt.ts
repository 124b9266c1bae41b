/** One line of a program. An `inset` line is in Go's `newApp`, whose first line is hidden. */
export interface Line {
  text: string;
  shown: boolean;
  inset: boolean;
}

/** Lines that every example has, which an excerpt hides. */
const BOILERPLATE = [
  /^(package|import) /,
  /^func newApp\(\) \*vox\.Application \{$/,
  /^\s*(app := vox\.New\(\)|return app|const app = new Application\(\);|await app\.run\(.*)$/,
  /^func main\(\) \{\n\tlog\.Fatal\(newApp\(\)\.Run\(.*\n\}$/,
  /^\}$/,
];
const COMMENT = /^\s*(\/\/|\/\*|\*)/;

/** The terms of `show="guard, /admin"`. */
export function termsOf(show = ""): string[] {
  return show.split(",").flatMap((term) => term.trim() || []);
}

/** Whether a statement of the program has `term` in its first line. */
export function canShow(program: string, term: string): boolean {
  return statementsOf(program).some((statement) => isNamed(statement, term));
}

/**
 * Marks the lines that a page shows: the statements whose first line holds one of `terms`, or
 * all but the boilerplate if the program has none.
 */
export function excerptOf(program: string, terms: readonly string[] = []): Line[] {
  const statements = statementsOf(program);
  const named = statements.filter((lines) => terms.some((term) => isNamed(lines, term)));
  const wanted = named.length > 0 ? named : statements.filter((lines) => !isBoilerplate(lines));
  for (const line of wanted.flat()) line.shown = true;

  // One blank line stays between two statements that had any.
  const lines = statements.flat();
  const last = lines.findLastIndex(({ shown }) => shown);
  let gapDue = false;
  for (const line of lines.slice(0, last)) {
    if (line.shown) gapDue = true;
    else if (line.text === "" && gapDue) [line.shown, gapDue] = [true, false];
  }
  return lines;
}

/** Whether code holds the comment that marks a mistake. It stays in what a reader copies. */
export function isWrong(code: string): boolean {
  return code.includes("// WRONG:");
}

function isBoilerplate(lines: Line[]): boolean {
  const code = lines.flatMap(({ text }) => (COMMENT.test(text) ? [] : text)).join("\n");
  return lines[0]?.text === "" || BOILERPLATE.some((pattern) => pattern.test(code));
}

function isNamed(lines: Line[], term: string): boolean {
  const first = lines.find(({ text }) => !COMMENT.test(text))?.text ?? "";
  return first.toLowerCase().includes(term.toLowerCase()) && !isBoilerplate(lines);
}

/**
 * The statements at the top level and in `newApp`, each with the comment above it. A blank line
 * between two is a statement too. Both languages are formatted, so indentation tells them apart.
 */
function statementsOf(program: string): Line[][] {
  const statements: Line[][] = [];
  const texts = program.trimEnd().split("\n");
  let inset = false;
  let quoted = false;
  for (const [at, text] of texts.entries()) {
    const endsApp: boolean = inset && !quoted && text === "}";
    inset &&= !endsApp;
    const next = texts.slice(at).find((later) => later !== "") ?? "";
    const nested = /^[\s)\]}]/.test(inset ? next.replace(/^\t/, "") : next) && next !== "}";
    const above = texts[at - 1] ?? "";
    const continues = quoted || nested || (text === "}" && !endsApp) || COMMENT.test(above);
    const line = { text, shown: false, inset: inset && text.startsWith("\t") };
    if (continues && statements.length > 0) statements.at(-1)?.push(line);
    else statements.push([line]);

    if (!COMMENT.test(text) && text.split("`").length % 2 === 0) quoted = !quoted;
    inset ||= text === "func newApp() *vox.Application {";
  }
  return statements;
}
