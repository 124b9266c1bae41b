import { randomUUID } from "node:crypto";
import { copyFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import * as described from "../../examples/admin/models.ts";
import { allModels } from "../../examples/admin/routes.ts";
import { selectSql } from "../../examples/admin/sql.ts";
import { LIBRARIES } from "../../proof/go/libraries.ts";
import { requirements } from "../../proof/go/module.ts";
import { voxAt } from "../../proof/go/vox.ts";
import { ROOT } from "../testing/build.ts";
import { hasChromium, launchChromium } from "../testing/launch.ts";
import { downloadFiles } from "./files.ts";
import { installAdmin, startAdmin } from "./install.ts";
import { clientOf, demoDatabase, languages, useFolder } from "./testing/admins.ts";

// The linter cannot resolve this module's import.
const { DatabaseSync } = process.getBuiltinModule("node:sqlite");

/** What a reader adds to models.ts or models.go. Its slug must not open the table of logins. */
const OWN_MODEL = {
  TypeScript: `{
    slug: "sessions", title: "Classes", noun: "class",
    fields: [
      { name: "subject", label: "Subject", required: true },
      { name: "level", label: "Level", type: "choice", options: ["low", "middle", "high"] },
      { name: "balance", label: "Balance", type: "number" },
      { name: "day", label: "Day", type: "date" },
      { name: "open", label: "Open", type: "boolean" },
      { name: "teacher", label: "Teacher", type: "reference", to: "users" },
    ],
    columns: ["subject", "level", "balance", "day", "open", "teacher"],
  },`,
  Go: `{
    Slug: "sessions", Title: "Classes", Noun: "class",
    Fields: []Field{
      {Name: "subject", Label: "Subject", Required: true},
      {Name: "level", Label: "Level", Type: "choice", Options: []string{"low", "middle", "high"}},
      {Name: "balance", Label: "Balance", Type: "number"},
      {Name: "day", Label: "Day", Type: "date"},
      {Name: "open", Label: "Open", Type: "boolean"},
      {Name: "teacher", Label: "Teacher", Type: "reference", To: "users"},
    },
    Columns: []string{"subject", "level", "balance", "day", "open", "teacher"},
  },`,
};

/** Lets one build try many descriptions, which the variables MODELS and SETTINGS give as JSON. */
const EDITS = {
  TypeScript: (files) => ({
    ...files,
    "models.ts": `${files["models.ts"].replace("Model[] = [", `$&${OWN_MODEL.TypeScript}`)}
models.push(...JSON.parse(process.env.MODELS));
Object.assign(settings, JSON.parse(process.env.SETTINGS));`,
  }),
  Go: (files) => ({
    ...files,
    "models.go": files["models.go"].replace("[]*Model{", `$&\n${OWN_MODEL.Go}`),
    "variables.go": `package main
import ("encoding/json"; "os")
func init() {
  var more []*Model
  json.Unmarshal([]byte(os.Getenv("MODELS")), &more)
  json.Unmarshal([]byte(os.Getenv("SETTINGS")), &settings)
  models = append(models, more...)
}`,
  }),
};

const NAME = { name: "name", label: "Name" };
const notes = (fields = [], rest = {}) => [
  {
    slug: "notes",
    title: "Notes",
    noun: "note",
    fields: [NAME, ...fields],
    columns: ["name"],
    ...rest,
  },
];

test("no download holds the demo's accounts", () => {
  for (const files of Object.values(downloadFiles(ROOT))) {
    expect(JSON.stringify(files)).not.toMatch(/demo|go:build ignore/i);
  }
});

test("the Go download asks for the versions that the manual is tested with", () => {
  const tested = [...requirements(voxAt().folder), ...requirements(LIBRARIES)];
  const direct = ([path]) => ["github.com/aisk/vox", "modernc.org/sqlite"].includes(path);
  expect(
    requirements(join(ROOT, "site/admin/module")).filter(direct),
    "Run `go get` and `go mod tidy` in a download, and copy go.mod and go.sum to site/admin/module",
  ).toEqual(tested.filter(direct));
});

describe.each(languages)("the download in %s", (language) => {
  const folder = useFolder();
  let installed;
  beforeAll(async () => {
    installed = await installAdmin(language, folder, EDITS[language]);
  });

  const newFile = () => join(folder, `${randomUUID()} 100%?.db`);
  const command = (models = [], settings = {}) => [
    ...["env", `MODELS=${JSON.stringify(models)}`, `SETTINGS=${JSON.stringify(settings)}`],
    ...installed,
  ];
  const run = ([program, ...args], file, ...more) =>
    execa(program, [...args, ...more], { env: { ADMIN_DATABASE: file }, reject: false });

  test.skipIf(!hasChromium)("goes from an empty file to a model of the reader's own", async () => {
    const [file, shop] = [newFile(), command([], { name: "Towel shop", prefix: "/back/office" })];
    await using server = await startAdmin(shop, file);
    const password = (await run(shop, file, "add-admin", "zoë")).stdout.split(" ").at(-1);
    expect(await run(shop, file, "add-admin", "zoë")).toMatchObject({
      exitCode: 1,
      stderr: "There is already a user zoë.",
    });

    const context = await (await launchChromium()).newContext();
    onTestFinished(() => context.close());
    const page = await context.newPage();
    const press = (role, name) =>
      Promise.all([page.waitForEvent("load"), page.getByRole(role, { name, exact: true }).click()]);
    const signIn = async () => {
      await page.getByLabel("User name").fill("zoë");
      await page.getByLabel("Password").fill(password);
      await press("button", "Sign in");
    };
    await page.goto(server.url);
    await signIn();
    expect(await page.title()).toBe("Classes · Towel shop");
    expect(await page.locator("main").innerText()).toContain("Nothing found.");

    await press("link", "Add class");
    await page.getByLabel("Subject").fill("Weaving & dyeing");
    await page.getByLabel("Level").selectOption("high");
    await page.getByLabel("Balance").pressSequentially("-12,50");
    await press("button", "Save");
    expect(await page.locator("main").innerText()).toContain("Enter a number, such as 12.5.");
    await page.getByLabel("Balance").fill("-12.50");
    await page.getByLabel("Day").fill("2027-01-09");
    await page.getByLabel("Open").check();
    await page.getByLabel("Teacher").selectOption("zoë");
    await context.clearCookies();
    await press("button", "Save");
    await signIn();
    await press("button", "Save");

    await press("link", "Add class");
    await page.getByLabel("Subject").fill("Folding");
    await page.getByLabel("Level").selectOption("low");
    await press("button", "Save");
    await press("link", "Level");
    const csv = page.getByRole("link", { name: "Export CSV" });
    const [download] = await Promise.all([page.waitForEvent("download"), csv.click()]);
    expect(String(Buffer.concat(await (await download.createReadStream()).toArray()))).toBe(
      "\uFEFFSubject,Level,Balance,Day,Open,Teacher\nFolding,low,,,no,\nWeaving & dyeing,high,-12.5,2027-01-09,yes,zoë\n",
    );

    await press("link", "Roles");
    await press("link", "Add role");
    await page.getByLabel("Name").fill("teacher");
    await page.getByLabel("Classes: edit").check();
    await page.getByLabel("Classes: view").check();
    await press("button", "Save");
    expect(await page.getByRole("row", { name: "teacher" }).innerText()).toContain(
      "sessions.view, sessions.edit",
    );
    expect(await page.content()).not.toContain("/admin");
  });

  test("killed in the middle of writes, it keeps each answered one, and no half of one", async () => {
    const { file } = await demoDatabase(folder);
    const answered = [];
    const ids = Array.from({ length: 19 }, (_, at) => `&id=${at + 1}`).join("");
    let publishes = 0;
    for (const savesBeforeKill of [5, 12, 23]) {
      await using server = await startAdmin(command(), file);
      const { status } = clientOf(server.url);
      const goal = answered.length + savesBeforeKill;
      const add = async () => {
        const title = randomUUID();
        expect(
          await status("/admin/posts/new", {
            title,
            body: title.repeat(200),
            topic: "news",
            status: "draft",
          }),
        ).toBe(303);
        if (answered.push(title) === goal) process.kill(server.pid, "SIGKILL");
      };
      const publish = async () => {
        expect(await status("/admin/posts", `_action=publish${ids}`)).toBe(303);
        publishes++;
      };
      const repeat = (write) => write().then(() => repeat(write));
      const ends = await Promise.allSettled([add, add, publish, publish].map(repeat));
      expect(ends.map(({ reason }) => reason.name)).toEqual(Array(4).fill("TypeError"));

      await using restarted = await startAdmin(command(), file);
      const { text } = await clientOf(restarted.url).send("/admin/posts/export");
      expect(
        answered.filter(
          (title) => !text.includes(`${title},${title.repeat(200)},news,draft,ada,2`),
        ),
      ).toEqual([]);
      using db = new DatabaseSync(file);
      // Each publish raises all nineteen versions.
      const versions = db.prepare("SELECT DISTINCT version FROM posts WHERE id <= 19").all();
      expect(versions).toHaveLength(1);
      expect(versions[0].version).toBeGreaterThan(publishes);
      expect(db.prepare("PRAGMA integrity_check").get().integrity_check).toBe("ok");
    }
    expect(publishes).toBeGreaterThan(0);
  });

  test("a changed description keeps the rows, or is refused", async () => {
    const { file } = await demoDatabase(folder);
    const unique = notes([], { fields: [{ ...NAME, unique: true }] });
    {
      await using server = await startAdmin(command(unique), file);
      await clientOf(server.url).send("/admin/notes/new", "name=Kept");
    }
    await using server = await startAdmin(
      command(notes([{ name: "done", label: "Done", type: "boolean" }])),
      file,
    );
    const { send } = clientOf(server.url);
    await send("/admin/notes/new", "name=Kept&done=yes");
    expect((await send("/admin/notes/export")).text).toBe("Name,Done\nKept,yes\nKept,no\n");

    const retyped = notes([{ name: "done", label: "Done", type: "number" }]);
    await expect(startAdmin(command(retyped), file)).rejects.toThrow(
      '"done" is stored as TEXT, not REAL',
    );
    await expect(startAdmin(command(unique), file)).rejects.toThrow(/"notes".*UNIQUE.*notes\.name/);
  });

  test.skipIf(!hasChromium)("a value that no longer fits is never changed unasked", async () => {
    const { file } = await demoDatabase(folder);
    const changes = [
      ["lines", "one\ntwo", { type: "longText" }, {}],
      ["due", "next week", {}, { type: "date" }],
      ["paid", "half", {}, { type: "boolean" }],
      ["size", "XL", { type: "choice", options: ["XL"] }, { type: "choice", options: ["S"] }],
      ["total", "1.125", { type: "number" }, { type: "number", decimals: 2 }],
      // This one still fits, and JavaScript would write it as 1e-8.
      ["rate", "0.00000001", { type: "number", decimals: 8 }, { type: "number", decimals: 8 }],
    ];
    const described = (at) =>
      command(notes(changes.map(([name, , ...types]) => ({ name, label: name, ...types[at] }))));
    {
      await using server = await startAdmin(described(0), file);
      await clientOf(server.url).send("/admin/notes/new", Object.fromEntries(changes));
    }
    await using server = await startAdmin(described(1), file);
    const extraHTTPHeaders = clientOf(server.url).headersOf("ada");
    const context = await (await launchChromium()).newContext({ extraHTTPHeaders });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    await page.goto(`${server.url}/notes/1`);
    await Promise.all([page.waitForEvent("load"), page.getByText("Save").click()]);
    expect(await page.locator("[aria-invalid=true]").count()).toBe(5);
    for (const [name, value] of changes) {
      expect(await page.locator(`[name=${name}]`).inputValue()).toBe(value);
    }
  });

  test("a form that the database refuses comes back with what was typed", async () => {
    const { file } = await demoDatabase(folder);
    using db = new DatabaseSync(file);
    db.exec(
      "CREATE TRIGGER no BEFORE INSERT ON products BEGIN SELECT raise(FAIL, 'Disk full'); END",
    );
    await using server = await startAdmin(command(), file);
    const { status, text } = await clientOf(server.url).send("/admin/products/new", "name=Typed");
    expect([status, text]).toEqual([500, expect.stringContaining('value="Typed"')]);
    expect(text).not.toContain("Disk full");
  });

  test.for(["SIGINT", "SIGTERM"])("after %s, the one file holds every save", async (signal) => {
    const [file, copy] = [newFile(), newFile()];
    await using server = await startAdmin(command(), file);
    await run(command(), file, "add-admin", "ada");
    expect(await server.stop(signal)).toBe(0);
    copyFileSync(file, copy);
    using db = new DatabaseSync(copy);
    expect(db.prepare("SELECT name FROM users").get().name).toBe("ada");
  });

  test("a long list is counted only so far, and exported whole while others write", async () => {
    const { file } = await demoDatabase(folder);
    using db = new DatabaseSync(file);
    db.exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 12000)
      INSERT INTO posts (title, body) SELECT 'Row ' || i, hex(zeroblob(500)) FROM n`);
    await using server = await startAdmin(command(), file);
    const { send, status, origin, headersOf } = clientOf(server.url);
    expect((await send("/admin/posts")).text).toContain("Over 1000 found, page 1<");
    expect((await send("/admin/posts?page=1202")).text).toContain("12019 found, page 1202 of 1202");
    expect((await send("/admin/products/1")).text).toMatch(
      /<input name="guide".*value="7".*Now: Choosing a weight/s,
    );

    const download = await fetch(`${origin}/admin/posts/export`, { headers: headersOf("ada") });
    expect(await status("/admin/posts", "_action=trash&id=1")).toBe(303);
    expect(await status("/admin/posts/1")).toBe(404);
    const lines = (await download.text()).trimEnd().split("\n");
    expect([lines.length, lines.at(-1).split(",")[0]]).toEqual([12020, "Welcome to the shop"]);
  });

  test("one index gives a list both its filter and its order", async () => {
    const file = newFile();
    await run(command(), file, "add-admin", "ada");
    using db = new DatabaseSync(file);
    const products = allModels(described.settings, described.models).find(
      ({ slug }) => slug === "products",
    );
    for (const filter of ["trashed", "inStock", "guide"]) {
      for (const sort of ["", "name", "price", "inStock", "launch"]) {
        const [sql, ...values] = selectSql(products, {
          where: { trashed: "no", [filter]: 1 },
          sort,
        });
        const steps = db.prepare(`EXPLAIN QUERY PLAN ${sql}`).all(...values);
        const plan = steps.map(({ detail }) => detail).join("\n");
        expect(plan, sql).toContain(`${filter}=?`);
        expect(plan, sql).not.toContain("FOR ORDER BY");
      }
    }
  });

  test("says what is wrong with a number in the field's own terms", async () => {
    const { file } = await demoDatabase(folder);
    const numbers = notes([
      { name: "count", label: "Count", type: "number", whole: true },
      { name: "weight", label: "Weight", type: "number", decimals: 1 },
    ]);
    await using server = await startAdmin(command(numbers), file);
    const { text } = await clientOf(server.url).send("/admin/notes/new", "count=abc&weight=1.25");
    expect(text).toMatch(/Enter a whole number\..*Use at most 1 decimal place\./s);
  });

  test.for([
    [notes([{ name: "Version", label: "V" }]), 'the field "Version" has a name that is taken'],
    [notes([{ name: 'a"b', label: "A" }]), "needs a name of letters"],
    [notes([{ name: "a", label: "A", type: "money" }]), "needs one of the types"],
    [notes([{ name: "a", label: "A", type: "reference", to: "x" }]), '"x", which is no model'],
    [
      notes([{ name: "a", label: "A", type: "boolean" }], {
        actions: [{ name: "tick", label: "Tick", set: { a: "true" } }],
      }),
      'the action "tick" cannot set "a" to "true"',
    ],
    [notes([], { slug: "users" }), "that slug is taken"],
    [notes([], { slug: "login" }), "that slug is taken"],
    [notes([], { slug: "_sessions" }), "write the slug in small letters"],
    [notes([{ name: "a", hidden: true }], { search: ["a"] }), '"a" cannot be searched'],
    [
      notes([{ name: "page", label: "P", type: "boolean" }], { filters: ["page"] }),
      '"page" cannot be a filter',
    ],
  ])("refuses description %#: $1", async ([models, message]) => {
    await expect(startAdmin(command(models), newFile())).rejects.toThrow(message);
  });

  test("makes a file that only its owner can read", async () => {
    const file = newFile();
    await run(command(), file, "add-admin", "ada");
    expect(statSync(file).mode & 0o777).toBe(0o600);
  });

  test("names a file that is no database, in one line", async () => {
    const file = newFile();
    writeFileSync(file, "These are my notes, and they are not in SQLite's format.");
    const { exitCode, stderr } = await run(command(), file, "add-admin", "ada");
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/^.*\.db: .*not a database.*$/)]);
  });
});
