export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (
    ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2
  );
}

/** The median, and in brackets the lowest and the highest. */
export function spread(values: readonly number[], digits: number): string {
  const [mid, low, high] = [median(values), Math.min(...values), Math.max(...values)].map((value) =>
    value.toFixed(digits),
  );
  return `${mid} (${low}–${high})`;
}

/** Round by round, so that a slow minute of the machine weighs on both sides. */
export function ratios(values: readonly number[], others: readonly number[]): number[] {
  return values.map((value, round) => value / (others[round] ?? Number.NaN));
}

export function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

/** Measures each contender once a round, starting each round with a different one. */
export async function inRounds<T>(
  rounds: number,
  contenders: Record<string, () => T | Promise<T>>,
): Promise<Map<string, T[]>> {
  const entries = Object.entries(contenders);
  const samples = new Map(entries.map(([name]): [string, T[]] => [name, []]));
  for (let round = 0; round < rounds; round++) {
    const first = round % entries.length;
    for (const [name, measure] of [...entries.slice(first), ...entries.slice(0, first)]) {
      samples.get(name)?.push(await measure());
    }
  }
  return samples;
}
