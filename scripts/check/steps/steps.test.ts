import { describe, expect, onTestFinished, test } from "vitest";
import { readPage } from "../../../conformance/suite/manual/page.ts";
import { RELEASED } from "../../../proof/released/interface.ts";
import { goFileOf, typescriptFileOf } from "../../example-files.ts";
import { checkout, ROOT } from "../../testing/checkout.ts";
import { formatFindings } from "../format.ts";
import { toDocument } from "../project/documents.ts";
import { anchorsByPage } from "./anchors.ts";
import { changelogProblems, readEntries } from "./changelog.ts";
import { exampleProblems } from "./examples.ts";
import { runExchanges } from "./exchanges.ts";
import { faultProblems } from "./faults.ts";
import { frontMatterProblems } from "./front-matter.ts";
import { problemsInGo } from "./go.ts";
import { linkProblems } from "./links.ts";
import { markupProblems } from "./markup.ts";
import { newDemands, releasedProblems } from "./released.ts";
import { spellingProblems } from "./spelling.ts";

const FILE = "site/content/docs/sample.mdx";
const raw = (source) => toDocument({ kind: "page", file: FILE, path: "/sample/" }, source);
/** The body starts on line 6. */
const page = (body) => raw(`---\ntitle: Sample\ndescription: A sample.\n---\n\n${body}\n`);
const checksOf = (id) =>
  readPage(FILE, `It holds.\n\n\`\`\`http MUST ${id}\nGET /\n\nHTTP/1.1 200 OK\n\`\`\``).checks;
const said = (problems) => problems.map(({ line, message }) => `${line}: ${message}`);
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe("reading", () => {
  test.for([
    ["an open tag", () => page("Fine.\n\nIt takes <any> text."), 8, /not valid MDX/],
    ["an open element", () => page("<Tabs>\n\nText.\n\nMore."), 6, /not valid MDX/],
    ["an open brace", () => page("Fine.\n\nThe {name"), 8, /not valid MDX/],
    ["a colon in a title", () => raw("---\ndescription: A\ntitle: A: b\n---\n"), 3, /in quotes/],
  ])("%s is an error at its line", ([, read, line, message]) => {
    expect(read).toThrow(
      expect.objectContaining({ line, message: expect.stringMatching(message) }),
    );
  });

  test("a file from Windows reads the same", () => {
    const { source, tree } = page("# Heading\n\nText.");
    expect(raw(`\ufeff${source.replaceAll("\n", "\r\n")}`).tree).toEqual(tree);
  });
});

test("front matter needs a title and a description, and no unknown key", () => {
  expect(frontMatterProblems(page(""))).toEqual([]);
  expect(said(frontMatterProblems(raw("Text.")))).toEqual(like(/no title/, /no description/));
  expect(said(frontMatterProblems(raw("---\ntitle: A\ndescripton: B\n---\n")))).toEqual(
    like(/^1: .*no description/, /^3: .*Did you mean description\?/),
  );
});

describe("markup", () => {
  test.for([
    ['<Example id="terminate-erly" />', /Did you mean terminate-early\?/],
    ["<Example />", /needs id=/],
    ['<Source file="nowhere.ts" />', /no file nowhere\.ts/],
    ['<Source file="package.json" region="top" />', /no code between/],
    ['<Exmaple id="mount" />', /no component <Exmaple>/],
    ["The route /hello/{name} greets.", /would run \{name\} as code/],
    ["It fills in {{run}} too.", /would run \{\{run\}\} as code/],
    ['import Gone from "../../Gone.astro";', /no file \.\.\/\.\.\/Gone\.astro/],
    ["```ts\nlet a;\n```", /No compiler sees this ts block/],
  ])("%s is refused", ([body, message]) => {
    expect(markupProblems(ROOT, page(body))).toEqual([
      { file: FILE, line: 6, message: expect.stringMatching(message) },
    ]);
  });

  test("what the site builds is accepted", () => {
    const body = [
      'import Faults from "../../faults/Faults.astro";\nexport const total = 3;',
      '<Faults />\n\n<Example id="mount" />\n\n<Steps>\n1. `{name}` {total} {/* note */}\n</Steps>',
      "````md\n```go\n```\n````",
    ];
    expect(markupProblems(ROOT, page(body.join("\n\n")))).toEqual([]);
  });
});

describe("links", () => {
  const listed = { checks: checksOf("door/opens"), entries: [], faults: [] };
  const target = "## Use `--only` twice\n\n## Again\n\n## Again";
  const brokenIn = (...pages) => said(linkProblems(ROOT, pages, anchorsByPage(pages, listed)));
  const broken = (body) => brokenIn(page(`${body}\n\n${target}`));

  test.for([
    "/sample/",
    "#use---only-twice",
    "/sample/#again-1",
    "#door--opens",
    "/sample.md",
    "/llms.txt",
    "/favicon.svg",
    "/changelog/rss.xml",
    "https://example.com/nowhere",
  ])("%s leads somewhere", (url) => {
    expect(broken(`[a](${url})`)).toEqual([]);
  });

  test.for([
    ["[a](/sampel/)", /^6: .*Did you mean \/sample\/\?/],
    ["[a](/sample)", /^6: .*Did you mean \/sample\/\?/],
    ["[a](#agian)", /^6: .*Did you mean #again\?/],
    ["[a]\n\n[a]: /gone/", /^8: .*no page \/gone\//],
    ['<LinkCard href="/gone/" />', /^6: .*no page \/gone\//],
  ])("%s is broken", ([body, message]) => {
    expect(broken(body)).toEqual(like(message));
  });

  test("the guide links by file, which works in the repository too", () => {
    const links = "[a](site/content/docs/usage.mdx#top)\n\n[b](/usage/)";
    const guide = toDocument({ kind: "guide", file: "CONTRIBUTING.md", path: "/guide/" }, links);
    const usage = { ...page("## Top"), path: "/usage/" };
    expect(brokenIn(guide, usage)).toEqual(like(/^3: .*by its file/));
  });
});

test("spelling is British, and leaves code and names alone", async () => {
  const body = [
    "The colour of `teh_code` isn't Vox's, as RFCs, HTTP/1.1, main.go and routeHandler show.",
    "Two lines, and\nteh second is wrong.",
    "| Behavior |\n|---|",
    '<Card title="Recieve">xyzzy</Card>',
    "```sh\nqwrtz\n```",
  ];
  expect(said(await spellingProblems(ROOT, [page(body.join("\n\n"))], ["xyzzy-door"]))).toEqual(
    like(/^9: "teh"/, /^11: "Behavior".*Did you mean "behaviour"/, /^14: "Recieve"/),
  );
});

test("an example needs a page and a check, and a check needs an example", () => {
  const checks = [...checksOf("mount/answers"), ...checksOf("mont/answers")];
  const problems = exampleProblems(ROOT, [page('<Example id="mount" />')], checks);
  const about = (file) => said(problems.filter((problem) => problem.file === file));
  expect(about(FILE)).toEqual(like(/^3: .*no example "mont"\. Did you mean mount\?/));
  expect(about(typescriptFileOf("mount"))).toEqual([]);
  expect(about(typescriptFileOf("cookies"))).toEqual(like(/No page shows/, /has no check/));
  expect(about(goFileOf("mount"))).toEqual([]);
});

test("a check needs a fault, and a fault needs its check and its text", () => {
  const edits = [{ file: "examples/mount/app.ts", find: "no such text", replace: "" }];
  const gallery = new Map([
    ["examples/mount/faults.ts", [{ name: "stale", caughtBy: ["door/opnes"], edits }]],
  ]);
  expect(said(faultProblems(ROOT, gallery, checksOf("door/opens")))).toEqual(
    like(/^3: Nothing shows that door\/opens can fail/, /Did you mean door\/opens/, /0 times/),
  );
});

test("a fault needs a name of its own, and a check", () => {
  const twin = () => ({ name: "twin", caughtBy: [], edits: [] });
  const gallery = new Map([["examples/mount/faults.ts", [twin(), twin()]]]);
  expect(said(faultProblems(ROOT, gallery, [])).slice(2)).toEqual(like(/no check/, /of another/));
});

describe("what was released", () => {
  const without = (gone) =>
    new Map(
      RELEASED.pages
        .filter((path) => path !== gone)
        .map((path) => [
          path,
          RELEASED.anchors
            .filter((link) => link !== gone && link.startsWith(`${path}#`))
            .map((link) => link.split("#")[1]),
        ]),
    );

  test.for([
    ["/usage/", /The page \/usage\/ was released/],
    ["/middleware/#end-a-request-early", /<span id="end-a-request-early"/],
    ["/middleware/#fallback--answers-unmatched", /check fallback\/answers-unmatched was released/],
  ])("keeps %s", ([gone, message]) => {
    expect(said(releasedProblems([], [], without(gone)))).toEqual(like(message));
  });

  test("gains no core example, and a new MUST only with a warning", () => {
    const [more, core] = [checksOf("cookies/more"), checksOf("door/opens")];
    expect(releasedProblems([], more, without())).toEqual([]);
    expect(said(releasedProblems([], core, without()))).toEqual(like(/^3: .* door a core example/));
    expect(newDemands(more, ["cookies/more"])).toEqual(like(/new MUST/));
    expect(newDemands(more, [])).toEqual([]);
  });
});

describe("a changelog entry", () => {
  const GOOD =
    "---\ntitle: A\nsummary: B\npages: [/sample/]\nchecks: [door/opens]\n---\n**Before.** **After.**";
  function problemsOf(source, name = "2021-01-31-door") {
    const file = `site/content/changelog/${name}.mdx`;
    const documents = [page(""), toDocument({ kind: "entry", file, path: "/changelog/" }, source)];
    const { entries, problems } = readEntries(documents);
    return said([...problems, ...changelogProblems(documents, entries, checksOf("door/opens"))]);
  }

  test.for([
    ["door/opens", "door/opnes", /^5: There is no check door\/opnes\. Did you mean/],
    ["/sample/", "/sampel/", /^4: There is no page/],
    ["checks:", "check:", /^5: "check" is wrong/],
    ["summary: B\n", "", /"summary" is wrong/],
    ["checks:", "removed:", /^5: door\/opens is withdrawn here, but a page has it/],
    ["**After.**", "", /\*\*After\.\*\*/],
  ])("with %s as %s is refused", ([from, to, message]) => {
    expect(problemsOf(GOOD.replace(from, to))).toEqual(like(message));
  });

  test("starts with a real day", () => {
    expect(problemsOf(GOOD)).toEqual([]);
    expect(problemsOf(GOOD, "2021-02-30-door")).toEqual(like(/by its day/));
    expect(problemsOf(GOOD, "door")).toEqual(like(/by its day/));
  });

  test("may name a check that has been withdrawn", () => {
    expect(problemsOf(GOOD.replace("[door/opens]", "[door/a]\nremoved: [door/a]"))).toEqual([]);
  });
});

describe("Go", () => {
  const program = (line) => `package main\n\n${line}\n`;
  const usual = Array.from({ length: 10 }, (_, at) => [`${at}.go`, program("var a vox.Request")]);
  const problemsOf = (source) => said(problemsInGo(new Map([...usual, ["main.go", source]])));

  test.for([
    "var a vox.Application",
    "// vox.Requests",
    'var a = "vox.Requests"',
    "func a() {\n\tfor range 5 {\n\t}\n}",
  ])("accepts %j", (line) => {
    expect(problemsOf(program(line))).toEqual([]);
    expect(problemsOf(program(line).replaceAll("\n", "\r\n"))).toEqual([]);
  });

  test("shows the line as gofmt writes it", () => {
    expect(problemsOf(program("var a=1"))).toEqual(like(/^3: gofmt would write "var a = 1"/));
    expect(problemsOf(program("var a = 1").trim())).toEqual(like(/^3: .* a line end/));
  });
});

test("an example that throws as it loads is named, with no stack", async () => {
  const project = checkout();
  onTestFinished(project.remove);
  const file = typescriptFileOf("hello-world");
  project.edit(file, "new Application();", 'new Application();\nJSON.parse("{");');
  const report = formatFindings(await runExchanges(project.root));
  expect(report.split("\n")).toEqual([
    project.placeOf(file, "JSON.parse"),
    ...like(/The TypeScript twin stopped/, /^ {2}SyntaxError/, /^$/, /^1 problem\.$/),
  ]);
});
