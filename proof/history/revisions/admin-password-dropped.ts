import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/admin",
  before: {
    edits: [
      {
        file: "form.go",
        find: 'for _, field := range v.Model.Fields { if field.Type == "password" && v.Form.Get(field.Name) != "" { problems[field.Name] = cmp.Or(problems[field.Name], retype) } } typed',
        replace: "typed",
      },
      {
        file: "validate.go",
        find: 'case f.Type == "password" && sent == "" && slices.Contains(v.Form["_retype"], f.Name): return "", retype, nil case',
        replace: "case",
      },
    ],
  },
  exchanges: `POST /admin/users/3 HTTP/1.1
Cookie: __Host-session=ada; __Host-csrf=token
Content-Type: application/x-www-form-urlencoded

_csrf=token&_version=1&name=rita&role=reader&password=&_retype=password

HTTP/1.1 422 Unprocessable Content`,
  context: 1,
};
