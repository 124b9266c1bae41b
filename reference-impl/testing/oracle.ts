import { execFileSync } from "node:child_process";

/** Has Go's standard library answer each of `questions`, all in one process. */
export function askGo(topic: "durations" | "routes", questions: unknown[]) {
  const output = execFileSync("go", ["run", ".", topic], {
    cwd: new URL("./oracle/", import.meta.url),
    env: { ...process.env, GOPROXY: "off", GOWORK: "off" },
    input: JSON.stringify(questions),
    encoding: "utf8",
    maxBuffer: 64 * 1024 * 1024,
  });
  return JSON.parse(output);
}
