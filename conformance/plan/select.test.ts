import { expect, test } from "vitest";
import { select } from "./select.ts";

const checks = [
  { id: "mount/prefix-kept", example: "mount", group: "core", portable: false },
  { id: "framing/head-has-no-body", example: "framing", group: "wire", portable: true },
  { id: "guard/head@GET:/orders/{id}", subject: "GET /orders/{id}" },
  { id: "docs/a.md/get-a", file: "docs/a.md" },
  { id: "docs/api/b.md/get-b", file: "docs/api/b.md" },
  { id: "routes/ok@OPTIONS:*", subject: "OPTIONS *" },
  { id: "routes/ok@OPTIONS:/a", subject: "OPTIONS /a" },
];
const chosen = (selection) => select(checks, selection).map((check) => checks.indexOf(check));

test.each([
  [{ only: ["portable"] }, [1]],
  [{ only: ["core", "wire"], skip: ["portable"] }, [0]],
  [{ only: ["*head*"] }, [1, 2]],
  [{ only: ["GET /orders/*"] }, [2]],
  [{ only: ["docs/**/*.md"] }, [3, 4]],
  [{ only: ["docs/*"], skip: ["*/api/*"] }, [3]],
  [{ only: ["OPTIONS *"] }, [5]],
])("%j picks the checks that it names", (selection, expected) => {
  expect(chosen(selection)).toEqual(expected);
});

test.each(["mount*mount", "docs/?.md", "m.*", `${"*a".repeat(200)}!`])(
  "pattern %# matches nothing, which is an error",
  (pattern) => {
    expect(() => chosen({ skip: [pattern] })).toThrow("names no group, example or check");
  },
);
