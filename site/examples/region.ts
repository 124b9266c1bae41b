const MARKER = /^\s*(?:\/\/|#) ?#(region|endregion)\b\s*(.*?)\s*$/;

export function regionNames(source: string): string[] {
  return source.split("\n").flatMap((line) => {
    const [, kind, name = ""] = MARKER.exec(line) ?? [];
    return kind === "region" ? [name] : [];
  });
}

export function withoutMarkers(source: string): string {
  return source
    .split("\n")
    .filter((line) => !MARKER.test(line))
    .join("\n");
}

/** The lines from `// #region name` to its `// #endregion`, unindented, if there are both. */
export function regionOf(source: string, name: string): string | undefined {
  const kept: string[] = [];
  let depth = 0;
  for (const line of source.split("\n")) {
    const [, kind, label] = MARKER.exec(line) ?? [];
    if (depth === 0) depth = kind === "region" && label === name ? 1 : 0;
    else if (kind === "region") depth++;
    else if (kind === undefined) kept.push(line);
    else if (--depth === 0) return unindent(kept);
  }
  return undefined;
}

function unindent(lines: string[]): string {
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  const shared = Math.min(...indents);
  return lines.map((line) => line.slice(shared)).join("\n");
}
