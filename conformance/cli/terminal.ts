/** All that a command knows of the process. */
export interface Terminal {
  out(text: string): void;
  /** Whether standard output may carry colour. */
  colour: boolean;
  /** Rewrites one line of standard error. Absent where that is not a terminal. */
  status?: ((line: string) => void) | undefined;
}
