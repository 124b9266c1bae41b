import { expect, test } from "vitest";
import { differenceOnVox } from "./vox-answer.ts";

const twin = {
  status: 200,
  headers: [
    ["ETag", "1"],
    ["Set-Cookie", "a=7; Max-Age=0; Path=/"],
    ["Content-Length", "19"],
  ],
  body: new TextEncoder().encode('{"b":"&","a":[1,2]}'),
};
const alike = {
  status: 200,
  headers: ["Etag: 1", "Set-Cookie: a={{run}}; Path=/; Max-Age=0"],
  body: '{"a":[1,2],"b":"\\u0026"}',
};
const compare = (changes, fails) =>
  differenceOnVox({ fails, answers: [{ ...alike, ...changes }] }, 0, twin, "7");

test("another spelling of the same answer is no difference", () => {
  expect(compare({})).toBeUndefined();
  expect(compare({ body: undefined })).toBeUndefined();
});

test.each([
  [{ status: 302 }, ["status"]],
  [{ body: '{"a":[2,1],"b":"&"}' }, ["body"]],
  [{ headers: ["Etag: 1", "X-Vault: open"] }, ["Set-Cookie", "X-Vault"]],
  [{ headers: ["Etag: 2"], varies: ["Etag"] }, ["Set-Cookie"]],
])("%j differs in %j, which is no bug if Vox passes the check", (changes, parts) => {
  expect(compare(changes)).toMatchObject({ bug: false, parts });
});

test("in a check that Vox fails, only the wrong answer is the bug", () => {
  expect(compare({ wrong: ["body"] }, true)).toMatchObject({ bug: true, parts: ["body"] });
  expect(compare({}, true)).toBeUndefined();
});

test("a known bug with no recorded answer is still a bug, and no answer is made up", () => {
  expect(differenceOnVox({ fails: true }, 0, twin, "7")).toEqual({ bug: true, parts: [] });
  expect(differenceOnVox({}, 0, twin, "7")).toBeUndefined();
});
