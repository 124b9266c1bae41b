export interface Memory {
  /** The JavaScript heap in use, with the buffers that it holds. */
  heapMiB: number;
  rssMiB: number;
}

/** What this process holds after a full collection. It needs `--expose-gc`. */
export async function measureMemory(): Promise<Memory> {
  if (!globalThis.gc) throw new Error("Measuring memory needs node --expose-gc.");
  // Twice, since buffers are freed a turn after the objects that own them.
  globalThis.gc();
  await new Promise((resolve) => setTimeout(resolve, 20));
  globalThis.gc();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  const mib = (bytes: number): number => Math.round((bytes / 2 ** 20) * 10) / 10;
  return { heapMiB: mib(heapUsed + arrayBuffers), rssMiB: mib(rss) };
}
