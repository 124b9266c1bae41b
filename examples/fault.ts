/** One change to a source file of the TypeScript twin or of an example. */
export interface Edit {
  /** From the root of the project, such as `examples/terminate-early/app.ts`. */
  file: string;
  /** Must occur exactly once in the file. Runs of white space match each other. */
  find: string;
  replace: string;
}

/** The TypeScript twin with one realistic mistake in it. */
export interface Fault {
  /** Kebab-case, and says which mistake: `guard-forgets-to-return`. */
  name: string;
  /** What someone with this mistake sees. Inline Markdown, like `cause` and `fix`. */
  symptom: string;
  cause: string;
  fix: string;
  /** The checks that are meant to catch it. Each of them must fail. */
  caughtBy: string[];
  /** Its symptom is a wait without end. For any other fault, a timeout does not count as a catch. */
  hangs?: true;
  edits: Edit[];
}
