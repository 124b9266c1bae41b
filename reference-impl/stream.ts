import type { Request } from "./request.ts";
import type { Response } from "./response.ts";

type Chunk = string | Uint8Array;

/** What Go calls a reader: a web stream, a Node stream or an async generator. */
export type Stream = ReadableStream<Chunk> | (AsyncIterable<Chunk> & Partial<NodeStream>);

interface NodeStream {
  on(event: "error", listener: () => void): void;
  destroy(): void;
}

interface Source {
  read(): Promise<{ done?: boolean; value?: Chunk }>;
  close(): void;
}

export function isStream(body: unknown): body is Stream {
  if (typeof body !== "object" || body === null) return false;
  return Symbol.asyncIterator in body || body instanceof ReadableStream;
}

/** Sends a stream at the client's pace, and lets go of it however that ends. */
export async function pipe(stream: Stream, req: Request, res: Response): Promise<void> {
  const { writer } = res;
  const source = open(stream);
  writer.signal.addEventListener("abort", source.close);
  try {
    while (req.method !== "HEAD" && !writer.signal.aborted) {
      const { done, value } = await source.read();
      if (done) break;
      // Not before the first chunk, so that a stream that fails at once is still a 500.
      writer.writeHeader(res.status);
      await writer.write(value as Chunk);
    }
    writer.writeHeader(res.status);
    if (writer.signal.aborted) writer.abort();
    writer.end();
  } catch (error) {
    if (!writer.signal.aborted) throw error;
  } finally {
    writer.signal.removeEventListener("abort", source.close);
    source.close();
  }
}

/** Lets go of a body that will not be sent. */
export function release(body: unknown): void {
  if (isStream(body) && !(body instanceof ReadableStream && body.locked)) open(body).close();
}

/** A Node stream or a promise that fails while nobody listens would end the process. */
export function holdErrors(body: unknown): void {
  if (isStream(body) && "on" in body) body.on?.("error", ignore);
  else if (body instanceof Promise) body.catch(ignore);
}

function ignore(): void {}

function open(stream: Stream): Source {
  if (stream instanceof ReadableStream) {
    const reader = stream.getReader();
    return { read: () => reader.read(), close: () => void reader.cancel().catch(ignore) };
  }
  const iterator = stream[Symbol.asyncIterator]();
  return {
    read: () => iterator.next(),
    close() {
      stream.destroy?.();
      iterator.return?.().catch(ignore);
    },
  };
}
