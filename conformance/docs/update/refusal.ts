/** Why `--update` leaves a response as it is. The message completes "It was not updated, since". */
export class Refusal extends Error {
  /** The places that a marker should leave out, so that the rest can be updated. */
  readonly places: readonly string[];

  constructor(reason: string, places: readonly string[] = []) {
    super(reason);
    this.places = places;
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
