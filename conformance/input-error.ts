/** Nothing can be tested, for a reason that the user can mend. The message is all they need. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** A mistake at a line of a text. Whoever knows the file's name adds it. */
export class LineError extends InputError {
  override readonly name = "LineError";
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}
