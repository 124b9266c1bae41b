import ts from "typescript";

/** A source file without its comments and layout. Any other file is returned as it is. */
export function withoutLayout(name: string, text: string): unknown {
  if (name.endsWith(".go")) return goTokens(text);
  if (name.endsWith(".ts"))
    return syntaxTree(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true));
  return text;
}

/** Nested lists of tokens, less the punctuation that a formatter adds when it wraps a line. */
function syntaxTree(node: ts.Node): unknown {
  if (ts.isParenthesizedExpression(node) && !ts.isOptionalChain(node.expression)) {
    return syntaxTree(node.expression);
  }
  if (ts.isStringLiteral(node)) return JSON.stringify(node.text);
  if (ts.isToken(node)) return node.getText();
  const children = node.getChildren().filter((child) => !ts.isJSDoc(child));
  const isOptional = ({ kind }: ts.Node, at: number): boolean =>
    (at === 0 && kind === ts.SyntaxKind.BarToken) ||
    (at === children.length - 1 &&
      (kind === ts.SyntaxKind.CommaToken || kind === ts.SyntaxKind.SemicolonToken));
  return children.filter((child, at) => !isOptional(child, at)).map(syntaxTree);
}

/** The lexical elements of the Go specification. Go's own scanner would need Go installed. */
const GO_TOKEN = new RegExp(
  [
    /\/\/.*|\/\*[\s\S]*?\*\//,
    /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`/,
    /[\p{L}\p{N}_]+/u,
    /\.\.\.|&&|\|\||<-|\+\+|--|(?:<<|>>|&\^|[-+*/%&|^<>=!:])=?/,
    /\S|\n/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gu",
);
/** A line that ends in one of these ends a statement. */
const ENDS_STATEMENT = /^(?:[\p{L}\p{N}_"'`)\]}]|\+\+|--)/u;

function goTokens(source: string): string[] {
  const tokens: string[] = [];
  for (const [token] of source.matchAll(GO_TOKEN)) {
    const last = tokens.at(-1) ?? "";
    // A directive such as //go:embed is code, though it is written as a comment.
    const isComment = /^\/[/*]/.test(token) && !token.startsWith("//go:");
    if (token === "\n" || isComment) {
      if (token.includes("\n") && ENDS_STATEMENT.test(last)) tokens.push(";");
      continue;
    }
    if (/^[)\]}]$/.test(token) && /^[,;]$/.test(last)) tokens.pop();
    tokens.push(token);
  }
  return tokens;
}
