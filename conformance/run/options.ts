/** What every run takes. Each option is the command-line flag of the same name. */
export interface RunOptions {
  /** The server, as `http://localhost:3000/api`, `localhost:3000` or `:3000`. */
  url?: string | undefined;
  /** Groups, examples or check ids to run. */
  only?: readonly string[] | undefined;
  skip?: readonly string[] | undefined;
  /** Sent with every request. Their values never appear in a report. */
  headers?: Record<string, string> | undefined;
  /** Milliseconds that one request may take. Default: 5000. */
  timeout?: number | undefined;
  /** Accept a self-signed certificate. */
  insecure?: boolean | undefined;
  /** A failed `SHOULD` fails the run too. */
  strict?: boolean | undefined;
  /** The path of a file of known failures. */
  baseline?: string | undefined;
  updateBaseline?: boolean | undefined;
  /** A shell command that starts the server. Its process tree ends with the run. */
  start?: string | undefined;
  /** Milliseconds that the started server may take to answer. Default: 30000. */
  startTimeout?: number | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
}
