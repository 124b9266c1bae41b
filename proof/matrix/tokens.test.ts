import { expect, test } from "vitest";
import { withoutLayout } from "./tokens.ts";

test.for([
  ["go", "// One word.\nx := 1 // here\n", "// Another.\n\n\nx  :=  1 /* there */\n"],
  ["go", "f(a, b)\n", "f(\n\ta, // first\n\tb,\n)\n"],
  ["go", "func f() { return }\n", "func f() {\n\treturn\n}\n"],
  ["go", "x := a*b + -c\n", "x := a * b +\n\t-c\n"],
  ["go", "r := '\"' // it's\n", "r := '\"'\n"],
  ["ts", "/** One. */\nconst a = 1; // x\n", "const  a = /* y */ 1\n\n/** End. */\n"],
  ["ts", "f(a, { b: 'c' });", 'f(\n  a,\n  {\n    b: "c",\n  },\n);'],
  [
    "ts",
    "const f = () => { return a && b; };",
    "const f = () => {\n  return (\n    a &&\n    b\n  );\n};",
  ],
  ["ts", "type A = { a: 1 | 2 };", "type A = {\n  a:\n    | 1\n    | 2;\n};"],
])("%s: %j reads the same as %j", ([extension, one, other]) => {
  expect(withoutLayout(`a.${extension}`, one)).toEqual(withoutLayout(`a.${extension}`, other));
});

test.for([
  ["go", 's := "http://a"\n', 's := "http://b"\n'],
  ["go", "s := `a /* b */\n c`\n", "s := `a /* b */\nc`\n"],
  ["go", 's := "\\" // a"\n', 's := "\\" // b"\n'],
  ["go", "//go:embed a.css\nvar s string\n", "//go:embed b.css\nvar s string\n"],
  ["go", "return\nf()\n", "return f()\n"],
  ["go", "c <- x\n", "c < -x\n"],
  ["ts", 'const s = "http://a";', 'const s = "http://b";'],
  ["ts", "const s = `a  // b`;", "const s = `a // b`;"],
  ["ts", "const r = /[/*] a/;", "const r = /[/*]a/;"],
  ["ts", "(a + b) * c;", "a + b * c;"],
  ["ts", "(a?.b).c;", "a?.b.c;"],
  ["ts", "function f() { return\ng() }", "function f() { return g() }"],
  ["ts", "for (a;;) {}", "for (;a;) {}"],
  ["ts", "const a = [1,];", "const a = [1,,];"],
  ["ts", "let a = 1;", "const a = 1;"],
  ["tmpl", "<p>a</p>", "<p> a</p>"],
])("%s: %j differs from %j", ([extension, one, other]) => {
  expect(withoutLayout(`a.${extension}`, one)).not.toEqual(withoutLayout(`a.${extension}`, other));
});
