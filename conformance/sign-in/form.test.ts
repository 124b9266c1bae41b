import { expect, test } from "vitest";
import { Cookies } from "./cookies.ts";
import { csrfProof } from "./csrf.ts";
import { encodeEntries, entriesOf, passwordForms, readForms } from "./form.ts";

const PAGE = new URL("http://localhost:3000/account/login?next=/a");
const sent = (html, typed) => encodeEntries(entriesOf(readForms(html, PAGE)[0], typed)).body;

test.each([
  ["hidden fields, decoded", `<form><INPUT TYPE=hidden value='a&amp;b' name=t>`, "t=a%26b"],
  ["a comment and a template", "<form><!-- <input name=a> --><template><input name=b>", ""],
  ["boxes", "<form><input type=checkbox name=a><input type=checkbox name=b checked>", "b=on"],
  ["what is disabled", "<form><input name=a disabled><fieldset disabled><input name=b>", ""],
  ["a select", "<form><select name=s><option> x  y <option value=2></select>", "s=x+y"],
  [
    "the first button",
    "<form><button type=button name=a></button><button name=b value=1></button><input type=submit name=c>",
    "b=1",
  ],
  ["a field outside it", "<form id=f></form><input form=f name=a value=1><input name=b>", "a=1"],
  ["a form between rows", "<table><form><tr><td><input name=a value=1></table>", "a=1"],
])("a form is read as a browser reads it: %s", (_name, html, body) => {
  expect(sent(html)).toBe(body);
});

test.each([
  ["<form>", "/account/login?next=/a"],
  ["<form action=check>", "/account/check"],
  ["<base href=/app/><form action=check>", "/app/check"],
  ["<form action=/a><button formaction=/b>", "/b"],
])("%s goes to %s", (html, path) => {
  expect(readForms(html, PAGE)[0].action.href).toBe(PAGE.origin + path);
});

test("the sign-in form is preferred to a search and a sign-up", () => {
  const html = `<form action=/search><input name=q></form>
    <form action=/join><input name=u><input type=password name=p><input type=password name=again></form>
    <form action=/login><input name=u><input type=password name=p></form>`;
  expect(passwordForms(html, PAGE).map(({ action }) => action.pathname)).toEqual([
    "/login",
    "/join",
  ]);
});

test("a multipart body reads back", async () => {
  const { type, body } = encodeEntries([['a"b', "é\r\n--"]], true);
  const data = await new Response(body, { headers: { "Content-Type": type } }).formData();
  expect([...data]).toEqual([['a"b', "é\r\n--"]]);
});

test.each(["localhost", "127.0.0.1", "[::1]", "web"])("cookies are kept for %s", (host) => {
  const url = new URL(`http://${host}:3000/login`);
  const cookies = new Cookies();
  const set = (...lines) =>
    cookies.store(
      url,
      lines.map((line) => ["set-cookie", line]),
    );
  set("__Host-a=1; Secure; Path=/", "b=2", "c=3; Path=/admin", "d=4; Domain=example.com");
  set("b=; Max-Age=0");
  expect(cookies.at(url)).toEqual([["__Host-a", "1"]]);
  expect(Object.fromEntries(cookies.at(url, true))).toEqual({ "__Host-a": "1", c: "3" });
});

test("a CSRF token is found on the page or in a cookie", () => {
  const meta = '<meta name=csrf-param content=field><meta name=csrf-token content="t1">';
  expect(csrfProof(meta, []).headers).toContainEqual(["X-CSRF-Token", "t1"]);
  expect(csrfProof("<input name=_csrf value=t2>", []).fields).toEqual([["_csrf", "t2"]]);
  expect(csrfProof("", [["XSRF-TOKEN", "t%3D"]]).headers).toContainEqual(["X-XSRF-Token", "t="]);
  expect(csrfProof("<input name=next value=/>", [["sid", "1"]])).toBeUndefined();
});
