import assert from "node:assert/strict";
import { Application } from "vox-conformance/reference";

const app = new Application();
app.get("/hello/{name}", (_ctx, req, res) => {
  res.body = `Hello, ${req.params.name}!`;
});

const response = await app.fetch(new Request("http://localhost/hello/Ada"));
assert.equal(await response.text(), "Hello, Ada!");
