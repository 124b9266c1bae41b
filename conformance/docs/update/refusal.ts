/** Why `--update` leaves a response as it is. The message completes "It was not updated, since". */
export class Refusal extends Error {
  /** The words of a marker with which the rest could be updated. */
  readonly marker: string | undefined;

  constructor(reason: string, marker?: string) {
    super(reason);
    this.marker = marker;
  }

  get hint(): string {
    return `It was not updated, since ${this.message}.`;
  }
}

/** A value that an update would put on the page. */
export interface NewValue {
  /** Its place, as a report spells it. */
  where: string;
  /** The keys that lead to it, or the name of its header. */
  names: string[];
  text: string;
  /** The value that it replaces, if it replaces one. */
  old?: string | undefined;
}
