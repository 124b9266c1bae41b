import { expect, test } from "vitest";
import { api, first } from "./testing/read.ts";

const LIST = ["a", "b c"];
const POINT = { x: 1, y: 2 };

function routeWith(parameter) {
  const path = parameter.in === "path" ? "/a/{p}" : "/a";
  const parameters = [{ name: "p", required: true, ...parameter }];
  return first(api({ [path]: { get: { parameters } } }));
}

test.each([
  ["path", undefined, undefined, LIST, "/a/a,b%20c"],
  ["path", "simple", false, POINT, "/a/x,1,y,2"],
  ["path", "simple", true, POINT, "/a/x=1,y=2"],
  ["path", "label", false, 5, "/a/.5"],
  ["path", "label", false, LIST, "/a/.a,b%20c"],
  ["path", "label", true, POINT, "/a/.x=1.y=2"],
  ["path", "matrix", false, 5, "/a/;p=5"],
  ["path", "matrix", false, POINT, "/a/;p=x,1,y,2"],
  ["path", "matrix", true, LIST, "/a/;p=a;p=b%20c"],
  ["path", "matrix", true, POINT, "/a/;x=1;y=2"],
  ["query", undefined, undefined, LIST, "/a?p=a&p=b%20c"],
  ["query", undefined, undefined, POINT, "/a?x=1&y=2"],
  ["query", "form", false, ["a,b", "c"], "/a?p=a%2Cb,c"],
  ["query", "spaceDelimited", undefined, [1, 2], "/a?p=1%202"],
  ["query", "pipeDelimited", undefined, [1, 2], "/a?p=1%7C2"],
  ["query", "deepObject", true, POINT, "/a?p%5Bx%5D=1&p%5By%5D=2"],
  ["querystring", undefined, undefined, POINT, "/a?x=1&y=2"],
])(
  "in the %s, style %s with explode %s spells %j",
  async (place, style, explode, example, path) => {
    expect(await routeWith({ in: place, style, explode, example })).toMatchObject({ path });
  },
);

test.each([
  [{ content: { "application/json": { example: POINT } } }, "/a?p=%7B%22x%22%3A1%2C%22y%22%3A2%7D"],
  [{ content: { "application/json": { schema: { example: "a" } } } }, "/a?p=%22a%22"],
  [{ schema: { type: "array", items: { enum: ["new", "old"] } } }, "/a?p=new"],
  [{ allowReserved: true, example: "a/b:c&d#" }, "/a?p=a/b:c%26d%23"],
  [{ examples: { one: { dataValue: false } } }, "/a?p=false"],
  [{ type: "array", default: [1, 2] }, "/a?p=1,2"],
  [{ type: "array", collectionFormat: "multi", default: [1, 2] }, "/a?p=1&p=2"],
  [{ type: "array", collectionFormat: "pipes", default: [1, 2] }, "/a?p=1%7C2"],
])("the query parameter %j is sent as %s", async (parameter, path) => {
  const route = await routeWith({ in: "query", ...parameter });
  expect([route.path, route.madeUp]).toEqual([path, undefined]);
});

test.each([
  [{ in: "header", example: ["a b", "c\r\nd"] }, ["p", "a b,c  d"]],
  [{ in: "cookie", example: "a;b" }, ["Cookie", "p=a%3Bb"]],
])("%j is sent as a header", async (parameter, header) => {
  expect((await routeWith(parameter)).headers).toEqual([header]);
});

test.each([
  ["JSON", ""],
  ["YAML", "# This comment makes it YAML.\n"],
])("an integer in %s keeps all its digits", async (_name, start) => {
  const parameters = [{ name: "id", in: "path", example: "ID" }];
  const example = { id: "ID", note: "1234567890123456789" };
  const put = { parameters, requestBody: { content: { "application/json": { example } } } };
  const text = JSON.stringify(api({ "/a/{id}": { put } }));
  expect(await first(start + text.replaceAll('"ID"', "1234567890123456789"))).toMatchObject({
    path: "/a/1234567890123456789",
    body: '{"id":1234567890123456789,"note":"1234567890123456789"}',
  });
});

test("an example that holds itself is left out", async () => {
  const media = "{application/json: {example: &a {again: *a}}}";
  const text = `openapi: 3.1.0\npaths: {/a: {post: {requestBody: {content: ${media}}}}}`;
  expect((await first(text)).body).toBe("{}");
});
