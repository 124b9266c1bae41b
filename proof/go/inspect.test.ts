import { describe, expect, test, vi } from "vitest";
import { hasGo } from "../../reference-impl/testing/go.ts";
import { inWorkspace } from "../workspace/workspace.ts";
import { inspectPrograms } from "./inspect.ts";
import { hasLibraries } from "./testing/libraries.ts";

const GO_MOD = "module host\n\ngo 1.22\n\nrequire example.test/greeting v1.0.0\n";

function program(name, imports, ...statements) {
  const list = imports.map((path) => `\t"${path}"\n`).join("");
  const body = statements.map((statement) => `\t${statement}\n`).join("");
  const source = `package main\n\nimport (\n${list})\n\nfunc main() {\n${body}}\n`;
  return { place: `${name}/`, files: { "main.go": source } };
}

function inspect(files, programs) {
  return inWorkspace(files, (folder) =>
    inspectPrograms(programs, { path: "example.test/greeting", folder }),
  );
}

const BOTH = ["example.test/greeting", "strings"];

describe.skipIf(!hasGo)("inspecting Go programs", () => {
  test("formats and vets what needs the standard library alone", async () => {
    const { done, problems } = await inspect({ "go.mod": GO_MOD }, [
      program("sound", ["fmt"], 'fmt.Println("hello")'),
      program("untidy", ["fmt"], 'fmt.Println( "hello" )'),
      program("misprint", ["fmt"], 'fmt.Printf("%d", "hello")'),
    ]);
    expect(done).toEqual([
      "gofmt: 3 programs.",
      "go vet: 3 programs on the standard library alone.",
    ]);
    expect(problems).toEqual([
      "untidy/main.go: not as gofmt writes it",
      expect.stringMatching(/^misprint\/main.go:8:\d+: fmt.Printf format %d/),
    ]);
  });

  test("without the framework, checks types around it and says so", async () => {
    const { done, problems } = await inspect({ "go.mod": GO_MOD }, [
      program(
        "sound",
        BOTH,
        'name := strings.ToUpper("a")',
        "greeting.Say(greeting.To{Name: name})",
      ),
      program("unused", ["example.test/greeting"], "name := 1", "greeting.Say()"),
      program("import", BOTH, "greeting.Say()"),
      program("nested", BOTH, "greeting.Each(func(to *greeting.To) { strings.ToUpper(1) })"),
    ]);
    expect(done[1]).toMatch(
      /^go\/types only: 4 programs.*greeting v1.0.0 is not in the module cache/,
    );
    expect(problems).toEqual([
      expect.stringMatching(/^unused\/main.go:8:2: .*not used/),
      expect.stringMatching(/^import\/main.go:5:2: "strings" imported and not used/),
      expect.stringMatching(/^nested\/main.go:9:\d+: cannot use 1/),
    ]);
  });

  test("with the framework, vets its use too", async () => {
    const library = {
      "greeting/go.mod": "module example.test/greeting\n\ngo 1.22\n",
      "greeting/greeting.go": "package greeting\n\nfunc Say() {}\n",
    };
    const { done, problems } = await inWorkspace(library, (folder) =>
      inspect({ "go.mod": `${GO_MOD}replace example.test/greeting => ${folder}/greeting\n` }, [
        program("sound", ["example.test/greeting"], "greeting.Say()"),
        program("misspelt", ["example.test/greeting"], "greeting.Sat()"),
      ]),
    );
    expect(done[1]).toBe("go vet: 2 programs against example.test/greeting v1.0.0.");
    expect(problems).toEqual(["misspelt/main.go:8:11: undefined: greeting.Sat"]);
  });
});

describe.skipIf(!(await hasLibraries()))("inspecting Go programs that import a library", () => {
  const JWT = "github.com/golang-jwt/jwt/v5";

  test("checks the library's use, with the framework missing too", async () => {
    const both = ["example.test/greeting", JWT];
    const { problems, unchecked } = await inspect({ "go.mod": GO_MOD }, [
      program("alone", [JWT], "jwt.NewPaser()"),
      program("sound", both, "greeting.Say(jwt.NewParser())"),
      program("beside", both, "greeting.Say(jwt.NewPaser())"),
    ]);
    expect(unchecked).toEqual([]);
    expect(problems).toEqual([
      expect.stringMatching(/^alone\/main.go:8:\d+: undefined: jwt.NewPaser/),
      expect.stringMatching(/^beside\/main.go:9:\d+: undefined: jwt.NewPaser/),
    ]);
  });

  test("with an empty module cache, says what it left and how to fetch it", () =>
    inWorkspace({}, async (cache) => {
      vi.stubEnv("GOMODCACHE", cache);
      const inspection = await inspect({ "go.mod": GO_MOD }, [
        program("a", [JWT], "jwt.Nothing()"),
      ]);
      expect(inspection).toMatchObject({
        problems: [],
        unchecked: [expect.stringMatching(/in a\/.*go -C proof\/go\/libraries mod download$/)],
      });
    }));
});
