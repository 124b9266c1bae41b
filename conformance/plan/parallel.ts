/**
 * As `map`, with at most `jobs` calls of `work` under way. The first failure stops the rest from
 * starting.
 */
export async function mapInParallel<T, R>(
  items: readonly T[],
  jobs: number,
  work: (item: T) => Promise<R>,
): Promise<R[]> {
  const started: Promise<R>[] = [];
  const queue = items.values();
  let failed = false;
  const worker = async (): Promise<void> => {
    for (const item of queue) {
      if (failed) return;
      const result = work(item);
      started.push(result);
      await result.catch(() => {
        failed = true;
      });
    }
  };
  await Promise.all(Array.from({ length: jobs }, worker));
  // All have settled, so the error is that of the earliest item, however the timing fell.
  return Promise.all(started);
}
