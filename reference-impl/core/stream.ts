import { toBytes } from "./bytes.ts";
import type { Writer } from "./writer.ts";

/** What Go calls a reader: a web stream, a Node stream or an async generator. */
export type Stream = ReadableStream<unknown> | (AsyncIterable<unknown> & Partial<NodeStream>);

interface NodeStream {
  on(event: "error", listener: () => void): void;
  destroy(): void;
}

interface Source {
  read(): Promise<{ done?: boolean; value?: unknown }>;
  close(): Promise<void>;
}

export function isStream(body: unknown): body is Stream {
  if (typeof body !== "object" || body === null) return false;
  return Symbol.asyncIterator in body || body instanceof ReadableStream;
}

/** Sends a stream at the client's pace, and closes it however that ends. */
export async function pipe(
  stream: Stream,
  status: number,
  writer: Writer,
  report: (error: unknown) => void,
): Promise<void> {
  const { signal } = writer;
  const source = open(stream);
  const copy = async (): Promise<void> => {
    while (!signal.aborted) {
      const { done, value } = await source.read();
      if (done || signal.aborted) return;
      const bytes = toBytes(value);
      // Not before the first chunk, so that a stream that fails at once is still a 500.
      writer.start(status);
      await writer.write(bytes);
    }
  };
  try {
    // The client may leave while a read is pending that never ends.
    const left = new Promise((resolve) => signal.addEventListener("abort", resolve));
    await Promise.race([left, copy()]);
  } finally {
    source.close().catch(report);
  }
  writer.start(status);
  writer.end();
}

/** Closes a body that will not be sent. */
export async function release(stream: Stream): Promise<void> {
  if (!(stream instanceof ReadableStream && stream.locked)) await open(stream).close();
}

/**
 * Listens for a body's errors. A Node stream or a promise that fails with no listener ends the
 * process.
 */
export function holdErrors(body: unknown): void {
  if (isStream(body) && "on" in body) body.on?.("error", ignore);
  else if (body instanceof Promise) body.catch(ignore);
}

function ignore(): void {}

function open(stream: Stream): Source {
  if (stream instanceof ReadableStream) {
    const reader = stream.getReader();
    // Cancelling a stream that has failed only repeats its error.
    return { read: () => reader.read(), close: () => reader.cancel().catch(ignore) };
  }
  const iterator = stream[Symbol.asyncIterator]();
  return {
    read: () => iterator.next(),
    async close() {
      stream.destroy?.();
      await iterator.return?.();
    },
  };
}
