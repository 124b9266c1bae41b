import type { Fault } from "../fault.ts";

const file = "examples/static-files/app.ts";

export const faults: Fault[] = [
  {
    name: "type-looked-up-without-dot",
    symptom: "The browser ignores the style sheet.",
    cause: "The table's keys start with a dot and the extension does not, so no type is found.",
    fix: "Spell both the same way.",
    caughtBy: ["static-files/type-from-extension"],
    edits: [
      {
        file,
        find: "mime.getType(`./${name}`)",
        replace: '{ ".css": "text/css" }[name.split(".").pop()]',
      },
    ],
  },
  {
    name: "types-from-a-short-list",
    symptom: "A script module does not load, and a PDF is downloaded instead of shown.",
    cause: "The program has its own table of types, with only the extensions that it first needed.",
    fix: "Take the types from a library.",
    caughtBy: ["static-files/less-common-types-known"],
    edits: [
      {
        file,
        find: "mime.getType(`./${name}`)",
        replace:
          '{ css: "text/css", js: "text/javascript", txt: "text/plain" }[name.split(".").pop()]',
      },
    ],
  },
  {
    name: "etag-changes-every-time",
    symptom: "Every visit downloads every file again.",
    cause: "The `ETag` is new for each response.",
    fix: "Make it from the file's size and the time of its last change.",
    caughtBy: ["static-files/unchanged-is-304"],
    edits: [{ file, find: "info.mtimeMs.toString(16)", replace: "crypto.randomUUID()" }],
  },
  {
    name: "range-end-taken-as-exclusive",
    symptom: "A resumed download is corrupt.",
    cause: "A range includes its last byte, and the code leaves it out.",
    fix: "Send the bytes from the first to the last, both included.",
    caughtBy: ["static-files/range-served"],
    edits: [{ file, find: "Number(last || size)", replace: "Number(last || size) - 1" }],
  },
  {
    name: "if-range-ignored",
    symptom: "A download that resumes after a release is half old and half new.",
    cause: "The range is served although `If-Range` names another version.",
    fix: "Send the whole file unless `If-Range` matches.",
    caughtBy: ["static-files/stale-copy-replaced"],
    edits: [{ file, find: ' || (req.header.get("If-Range") || etag) !== etag', replace: "" }],
  },
  {
    name: "dots-checked-before-decoding",
    symptom: "`%2e%2e` in a path reads files outside the folder.",
    cause:
      "The check looks at the path as it was sent, but the file is opened by its decoded name.",
    fix: "Check the name that you open.",
    caughtBy: ["static-files/path-stays-inside", "static-files/dot-files-hidden"],
    edits: [
      { file, find: 'name.split("/").every', replace: 'req.url.rawPath.slice(1).split("/").every' },
    ],
  },
  {
    name: "folder-is-listed",
    symptom: "Anyone can see the names of all the files.",
    cause:
      "A request for a folder is answered with its contents, as many file servers do by default.",
    fix: "Answer 404 for anything but a regular file.",
    caughtBy: ["static-files/folder-not-listed"],
    edits: [
      {
        file,
        find: "if (!info?.isFile()) return;",
        replace:
          "if (info?.isDirectory()) res.body = fs.readdirSync(path); if (!info?.isFile()) return;",
      },
    ],
  },
  {
    name: "dot-files-served",
    symptom: "`/static/.env` gives away the passwords.",
    cause: "Only `..` is refused.",
    fix: "Refuse every part of a path that starts with a dot.",
    caughtBy: ["static-files/dot-files-hidden"],
    edits: [
      {
        file,
        find: 'if (!name.split("/").every((part) => /^[^.\\\\][^\\\\]*$/.test(part))) return;',
        replace: 'if (name.split("/").includes("..")) return;',
      },
    ],
  },
  {
    name: "file-guard-forgets-to-return",
    symptom: "A client with no token gets the private file.",
    cause: "The guard sets 403 and carries on.",
    fix: "Return after refusing.",
    caughtBy: ["static-files/guarded-folder-stays-guarded"],
    edits: [
      {
        file,
        find: 'res.body = "Sign in first."; return;',
        replace: 'res.body = "Sign in first.";',
      },
    ],
  },
  {
    name: "private-file-marked-cacheable",
    symptom: "A shared cache keeps a copy of a private file.",
    cause: "`set` replaces the route's `Cache-Control: private`.",
    fix: "Use `add`.",
    caughtBy: ["static-files/guarded-file-not-shared"],
    edits: [
      { file, find: 'res.header.add("Cache-Control"', replace: 'res.header.set("Cache-Control"' },
    ],
  },
];
