import { type ChildProcess, fork } from "node:child_process";

/** A script in a process of its own, so that the memory it reports is its own. */
export class Child {
  readonly #process: ChildProcess;
  readonly #exit: Promise<never>;

  constructor(script: URL, args: string[] = []) {
    this.#process = fork(script, args, { execArgv: ["--expose-gc"] });
    this.#exit = new Promise((_resolve, reject) => {
      this.#process.once("error", reject).once("close", (code, signal) => {
        reject(new Error(`The process under stress ended early, with ${signal ?? code}.`));
      });
    });
    this.#exit.catch(() => {});
  }

  /** Sends `question`, and gives the next message. Rejects if the process ends first. */
  ask<T>(question: string): Promise<T> {
    const answer = new Promise<T>((resolve) => this.#process.once("message", resolve));
    this.#process.send(question, () => {});
    return Promise.race([answer, this.#exit]);
  }

  end(): void {
    this.#process.kill("SIGKILL");
  }
}

/** The child's side: answers each question with the function of that name. */
export function answer(answers: Record<string, () => unknown>): void {
  process.once("disconnect", () => process.exit());
  process.on("message", async (question: string) => process.send?.(await answers[question]?.()));
}
