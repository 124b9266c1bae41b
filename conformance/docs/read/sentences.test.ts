import { expect, test } from "vitest";
import { fence } from "../testing/try-docs.ts";
import { readEntries } from "./entries.ts";

function statusOf(request, words) {
  const [{ response, undocumented }] = readEntries(fence("", request) + words, "md");
  return undocumented ? undefined : response?.status;
}

test.each([
  ["Returns `204 No Content`.", "204"],
  ["If it succeeds, the status is 201.", "201"],
  ["- 200: found\n- 404: missing", "200"],
  ["<ul>\n    <li>Returns <code>204</code> on success.</li>\n</ul>", "204"],
  ["It answers 403.", "403"],
  ["It answers 404 if there is none.", undefined],
  ["It lists at most 200.", undefined],
  ["There are 204 towels.", undefined],
  ["It no longer returns 201.", undefined],
  ["<h2>Status codes</h2>\n\n- 200: fine", undefined],
])("%j promises %s", (words, status) => {
  expect(statusOf("curl h/a", words)).toBe(status);
});

test.each([
  ["| Name | In |\n| - | - |\n| `id` | path |", "204"],
  ["| Name | In |\n| - | - |\n| `id` | path |\n| `force` | query |", undefined],
  ["**Parameters**\n\n- `id`: the towel's, required", "204"],
  ["**Parameters**\n\n- `reason`: a text", undefined],
  ["### Headers\n\nAuthorization is required.", "204"],
  ["It must be a `multipart/form-data` request.", undefined],
  ["The body is the new name.", undefined],
])("a write above %j is held to %s", (words, status) => {
  expect(statusOf("POST /a/{id}", `${words}\n\n${fence("", "204 No Content")}`)).toBe(status);
});
