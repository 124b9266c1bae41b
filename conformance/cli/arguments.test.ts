import { expect, test } from "vitest";
import { readArguments } from "./arguments.ts";
import { COMMANDS, FLAGS } from "./commands.ts";
import { help } from "./help.ts";
import { optionsOf } from "./values.ts";

const options = (...args) => optionsOf(readArguments(args));

test.each([
  [["suit"], "Did you mean suite?"],
  [["--timeout"], "--timeout needs a value"],
  [["--only", "--strict"], "--only needs a value"],
  [["--only", ","], "--only needs a group"],
  [["--strict=no"], "--strict takes no value"],
  [["--timeout", "5s"], 'whole number of milliseconds, not "5s"'],
  [["--profile", "onoin"], "Did you mean onion?"],
  [["suite", "--guard", "/admin"], '"conformance probe"'],
  [["probe", ":1", "--path", "/a", "--path", "/b"], "--path is given twice"],
  [["docs", ":1", "a.md", "--jobs", "all"], '--jobs takes a whole number, not "all"'],
  [["probe", "README.md"], "is a file, not a server"],
  [["probe", ":1", "--jobs", "0"], "--jobs takes a number from 1 to 100."],
  [
    ["probe", ":1", "--private", "DELETE orders"],
    "--private takes a path that starts with a slash",
  ],
  [["-H", "Connection: close"], "--header cannot set Connection"],
  [["docs", "docs/", ":3000"], "is a file, not a server"],
  [["list", "wire"], "Too many arguments"],
])("%j is refused", (args, message) => {
  expect(() => options(...args)).toThrow(message);
});

test.each([
  [["-H", "hunter2"]],
  [["docs", ":1", "a.md", "--var", "hunter2"]],
  [["probe", ":1", "-H", "Token:", "hunter2"]],
])("the error for %j does not repeat the credential", (args) => {
  expect(() => options(...args)).toThrow(
    expect.objectContaining({ message: expect.not.stringContaining("hunter2") }),
  );
});

test("flags repeat, split at commas, and may come before the command", () => {
  expect(
    options(
      "--only",
      "a,b",
      "docs",
      ":1",
      "x.md",
      "--only=c",
      "-H",
      "A: b:c",
      "-H",
      "a: d",
      "--var",
      "k=v=w",
    ),
  ).toMatchObject({
    url: ":1",
    files: ["x.md"],
    only: ["a", "b", "c"],
    headers: { a: "b:c, d" },
    vars: { k: "v=w" },
  });
});

test("help has an example for each command, and each example is a valid command line", () => {
  for (const [name, { example }] of Object.entries(COMMANDS)) {
    expect(help("auto")).toContain(example);
    expect(help(name)).toContain(example);
    const args = example
      .match(/"[^"]*"|\S+/g)
      .slice(1)
      .map((word) => word.replaceAll('"', ""));
    expect(readArguments(args).command).toBe(name);
  }
});

test("help names every flag", () => {
  const missing = FLAGS.filter(({ flag }) => !help("auto").includes(`--${flag} `));
  expect(missing).toEqual([]);
});
