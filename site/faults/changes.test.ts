import { expect, test } from "vitest";
import { changeOf } from "./changes.ts";

const SOURCE = "{\n  if (refused) {\n    return;\n  } // done\n}\n";

test("an edit is shown on its whole lines, as the file spells them", () => {
  expect(changeOf({ file: "a.ts", find: "{ return; }", replace: "{}" }, SOURCE)).toEqual({
    file: "a.ts",
    before: "if (refused) ",
    removed: "{\n  return;\n}",
    added: "{}",
    after: " // done",
  });
});

test("an edit that the file does not hold is shown as it was written", () => {
  expect(changeOf({ file: "a.ts", find: "await", replace: "void" }, SOURCE)).toMatchObject({
    before: "",
    removed: "await",
    added: "void",
  });
});
