import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compareResponse } from "./response.ts";

const fields = (lines) => lines.map((line) => line.split(/: (.*)/s).slice(0, 2));
function compare(expected, { status = 200, headers = [], body = "", roundTripMs = 100 }, options) {
  return compareResponse(
    { status: "200", reason: "", ...expected, headers: fields(expected.headers ?? []) },
    { status, headers: fields(headers), body: Buffer.from(body), roundTripMs },
    options,
  );
}

/** One test a row: what a page says, what must match it, and what must not. */
function table(rows, differences) {
  test.each(rows)("%j", (expected, matching, differing) => {
    const matches = (actual) => differences(expected, actual).length === 0;
    expect([...matching, ...differing].filter(matches)).toEqual(matching);
  });
}

describe("status", () => {
  table(
    [
      ["200", [200], [201]],
      ["2xx", [200, 299], [302]],
      ["400|5xx", [400, 503], [404]],
    ],
    (status, actual) => compare({ status }, { status: actual }),
  );
});

describe("headers", () => {
  const lines = (text) => text.split("\n").filter(Boolean);
  table(
    [
      ["A: b", ["a: b", "A: b\nC: d"], ["", "A: B", "A: b\nA: b"]],
      ["A: b, c", ["A: b,c", "A: b\nA: c"], ["A: c, b"]],
      ['A: "b, c"', ['A: "b, c"'], ['A: "b,c"']],
      ["A: b, <integer>", ["A: b,1"], ["A: b, <integer>"]],
      ["A: <absent>", ["B: c"], ["A: ", "a: <absent>"]],
      ["A: <any>", ["A: x"], [""]],
      ['A: <contains "b">', ["A: abc"], ["", "A: c"]],
      ['A: <lacks "b">', ["", "A: c"], ["A: c\nA: b"]],
      ['A: <not "b">', ["", "A: bb"], ["A: b"]],
      [
        "Content-Type: a/b",
        ["Content-Type: A/B;charset=utf-8"],
        ["Content-Type: a/bc", "Content-Type: a/b; x=1\nContent-Type: c/d"],
      ],
      [
        "Content-Type: a/b; charset=utf-8",
        ['Content-Type: a/b;x=1;charset="UTF-8"'],
        ["Content-Type: a/b"],
      ],
      [
        "Set-Cookie: a=b; Path=/x; HttpOnly",
        ["Set-Cookie: a=b; httponly; Secure; path=/x"],
        [
          "Set-Cookie: a=B; Path=/x; HttpOnly",
          "Set-Cookie: a=b; Path=/X; HttpOnly",
          "Set-Cookie: a=b; Path=/x",
        ],
      ],
      [
        "Set-Cookie: <any>\nSet-Cookie: a=1",
        ["Set-Cookie: a=1\nSet-Cookie: b=2"],
        ["Set-Cookie: a=1, b=2", "Set-Cookie: a=1"],
      ],
    ],
    (expected, actual) => compare({ headers: lines(expected) }, { headers: lines(actual) }),
  );
});

describe("text", () => {
  table(
    [
      [undefined, ["", "x"], []],
      ["hi", ["hi"], ["hi\n", "hi ", "\ufeffhi", "Hi", ""]],
      ["<empty>", [""], ["\n", "<empty>"]],
      ["a<any>c.", ["ac.", "a\nb c.c."], ["acx", "ac.d"]],
      ["<integer> left", ["0 left", "12 left"], [" left", "1.5 left", "-1 left"]],
      ["<duration>", ["1.9µs", "1.9μs", "0s", "101ms"], ["", "5", "ms", "5 ms", "102ms", "1m0s"]],
      ["<duration >= 45ms>", ["45ms", "0.05s"], ["44.9ms", "45µs"]],
      ["<any><duration>", ["took 53ms"], ["took 953ms"]],
      ['<contains "a<integer>">\n<lacks "b">', ["xa1x"], ["a", "a1b"]],
      ['<not "a">', ["", "ab"], ["a"]],
      [
        "a,b\n1,2",
        ["a,b\r\n1,2", "a,b\r\n1,2\r\n"],
        ["a,b\n1,2\n", "a,b\r\n1,2\r\n\r\n", "a,b\r1,2"],
      ],
      ["a\n", ["a\n"], ["a\r\n"]],
      ["<any>ab<any>b", ["abb", "aabab"], ["ab", "abba"]],
    ],
    (body, actual) => compare({ body }, { body: actual }),
  );

  test.each(["a,b", "a,b\n", "a,b\r\n"])("CSV may end its last line: %j", (body) => {
    expect(compare({ body: "a,b" }, { headers: ["Content-Type: text/csv"], body })).toEqual([]);
  });

  test("a template matches exactly where its regular expression does", () => {
    const parts = fc.array(fc.constantFrom("<any>", "a", "b", "ab"), { minLength: 1 });
    const text = fc.string({ unit: fc.constantFrom("a", "b") });
    const agrees = (words, body) => {
      const template = words.join("");
      const matches = new RegExp(`^${template.replaceAll("<any>", ".*")}$`).test(body);
      return matches === (compare({ body: template }, { body }).length === 0);
    };
    fc.assert(fc.property(parts, text, agrees), { seed: 1, numRuns: 1000 });
  });

  test("matchers that could share out a text in countless ways still finish", () => {
    expect(compare({ body: `${"<any>a".repeat(50)}b` }, { body: "a".repeat(5000) })).toHaveLength(
      1,
    );
    expect(compare({ body: `${"<integer>".repeat(30)}b` }, { body: "1".repeat(200) })).toHaveLength(
      1,
    );
  });
});

describe("JSON", () => {
  table(
    [
      [
        '{"a":1,"b":"é"}',
        ['{ "b": "\\u00e9", "a": 1.0 }\n'],
        ['{"a":1}', '{"a":"1","b":"é"}', '{"a":1,"b":"é","c":0}', '{"a":1,"b":"é",}', ""],
      ],
      ['{"a":1, ...}', ['{"a":1}', '{"b":2,"a":1}'], ["{}", '{"a":1, ...}', "[]"]],
      ['{"a": ..., /* any */ "b": "…",}', ['{"a":[],"b":null}'], ['{"a":1}']],
      ['{"__proto__":1}', ['{"__proto__":1}'], ["{}"]],
      ["[1,2]", ["[1,2]"], ["[2,1]", "[1]", "[1,2,3]"]],
      ["[1, ..., 2 ... 3]", ["[1,2,3]", "[1,3,2,2,0,3]"], ["[1,3]", "[1,2,3,4]"]],
      ["[<any>]", ["[null]"], ["[]", "[1,2]"]],
      ["[<integer>]", ["[-3]"], ['["3"]', "[1.5]"]],
      ['["id-<integer>"]', ['["id-3"]'], ['["id-"]', "[3]"]],
      ["[null, false]", ["[null,false]"], ["[false,false]", "[null,true]", "[null,0]"]],
      [
        "[9007199254740993]",
        ["[9007199254740993.0]", "[9.007199254740993e15]"],
        ["[9007199254740992]", "[9007199254740992.0]"],
      ],
      ["[0.1, 0]", ["[0.10000000000000001,-0.0]"], ["[0.11,0]", "[0.1,1e-999]"]],
      ["[1e400]", ["[10e399]"], ["[1e401]", "[-1e400]"]],
    ],
    (body, actual) => compare({ body }, { body: actual }),
  );

  test("a body that is typed as text is compared as text", () => {
    const headers = ["Content-Type: text/plain"];
    expect(compare({ headers, body: "[1, 2]" }, { headers, body: "[1,2]" })).toHaveLength(1);
  });

  test("a difference names its place", () => {
    const differences = compare({ body: '{"a":[{"b c":1}]}' }, { body: '{"a":[{"b c":2}],"d":0}' });
    expect(differences).toMatchObject([
      { where: 'body.a[0]["b c"]', expected: "1", actual: "2", valueOnly: true },
      { where: "body.d", expected: "no such key on the page", kind: "undocumented" },
    ]);
    expect(compare({ body: '{"a":1}' }, { body: "{}" })).toMatchObject([{ kind: "missing" }]);
  });

  test("a response that is too deep fails by the limit's name", () => {
    const body = "[".repeat(50_000) + "]".repeat(50_000);
    expect(compare({ body: "[...]" }, { body })[0].expected).toContain("JSON depth limit");
  });

  test("a filled-in value that breaks the page's JSON is a difference, not a crash", () => {
    const headers = ["Content-Type: application/json"];
    expect(compare({ headers, body: '["a"b"]' }, { headers, body: "[]" })).toHaveLength(1);
  });
});

describe("shape", () => {
  table(
    [
      [
        '{"a":1,"b":["x"]}',
        ['{"a":2.5,"b":[]}', '{"a":0,"b":["y","z"]}'],
        ['{"a":"1","b":[]}', '{"a":1,"b":["y",2]}', '{"a":1}', '{"a":1,"b":[],"c":1}'],
      ],
      ['[1, "a"]', ['["b", 2, 3]'], ["[null]"]],
      ['[{"a":"x"}]', ['[{"a":null},{"a":"y"}]'], ['[{"a":null}]', '[{"a":1},{"a":"y"}]']],
      ['[{"a":null}]', ['[{"a":null},{"a":"y"}]'], ['[{"a":"y"}]']],
      [
        '[{"a":null,"b":1},{"a":"x","b":null}]',
        ['[{"a":"y","b":2}]'],
        ['[{"a":"y","b":2},{"a":3,"b":2}]'],
      ],
      ['{"a":"x"}', ['{"a":"y"}'], ['{"a":null}']],
      ["Hello, <any>!", ["Bye"], [""]],
      ['<contains "a">', ["a"], ["b"]],
    ],
    (body, actual) => compare({ body }, { body: actual }, { match: "shape" }),
  );

  test("a header must be there, and the status and media type must be the same", () => {
    const differences = compare(
      { headers: ["A: 1", "B: 1", "Content-Type: a/b"] },
      { status: 201, headers: ["A: 2", "Content-Type: c/d"] },
      { match: "shape" },
    );
    expect(differences.map(({ where }) => where)).toEqual([
      "status",
      "header B",
      "header Content-Type",
    ]);
  });
});

test.each(["exact", "shape"])("<any as name> captures under --match %s", (match) => {
  const captures = new Map();
  compare(
    { headers: ["Location: /a/<any as path>"], body: '{"n": <any as n>, "s": "x<any as s>"}' },
    { headers: ["Location: /a/b/c"], body: '{"n": 7, "s": "xyz"}' },
    { captures, match },
  );
  expect(Object.fromEntries(captures)).toEqual({ path: "b/c", n: "7", s: "yz" });
});

const empty = (place) => `${place} was an empty list, so its items went unchecked.`;
const unmet = (place) => `The page's ${place} went unchecked, since no item has that shape.`;

test.each([
  ['{"a":[{"id":1}]}', '{"a":[]}', [empty("body.a")]],
  ['[{"tags":["x"]}]', '[{"tags":[]},{"tags":[]}]', [empty("body[*].tags")]],
  ['[{"tags":["x"]}]', '[{"tags":[]},{"tags":["y"]},{"tags":[]}]', []],
  ['{"a":[],"b":[...]}', '{"a":[],"b":[]}', []],
  ['[{"id":1},{"idd":2}]', '[{"id":1},{"id":2}]', [unmet("body[1]")]],
  ['[{"id":1},...,{"id":2},{"id":3}]', '[{"id":7}]', []],
  ['[{"a":[1,"x",null]}]', '[{"a":[2]},{"a":[null]}]', [unmet("body[*].a[1]")]],
])("under shape, %s against %s says %j", (expected, body, remarks) => {
  const unchecked = [];
  expect(compare({ body: expected }, { body }, { match: "shape", unchecked })).toEqual([]);
  expect(unchecked).toEqual(remarks);
});

test("under shape, thousands of samples in two shapes stay within the limit of steps", () => {
  const many = (key) => Array.from({ length: 4000 }, (_, at) => ({ [key]: at }));
  const page = JSON.stringify([...many("a"), ...many("b")]);
  const remarksOn = (body) => {
    const unchecked = [];
    expect(compare({ body: page }, { body }, { match: "shape", unchecked })).toEqual([]);
    return unchecked;
  };
  expect(remarksOn(page)).toEqual([]);
  expect(remarksOn(JSON.stringify(many("a")))).toEqual([
    expect.stringMatching(/^The page's body\[4000\], body\[4001\].* more went unchecked/),
  ]);
});

describe("--ignore", () => {
  const expected = { headers: ["A: 1"], body: '{"a":[{"id":1},{"id":2}],"b c":1,"*":1}' };
  const actual = { body: '{"a":[{"id":3},{"id":4,"x":0}],"*":2}' };
  const ALL = [
    "header A",
    "body.a[0].id",
    "body.a[1].id",
    "body.a[1].x",
    'body["b c"]',
    'body["*"]',
  ];
  test.each([
    ...ALL.map((place) => [place, [place]]),
    ["body.a[*].id", ALL.slice(1, 3)],
    ["body.*.*.id", ALL.slice(1, 3)],
    ["body.a.1", ALL.slice(2, 4)],
    ["body", ALL.slice(1)],
    ["body.id", []],
  ])("%s leaves out %j", (place, gone) => {
    const left = compare(expected, actual, { ignore: [place] }).map(({ where }) => where);
    expect(left).toEqual(ALL.filter((where) => !gone.includes(where)));
  });

  test.each(["id", "body.", "bodyguard", "body[a]", "status"])("%s is no place", (place) => {
    expect(() => compare(expected, actual, { ignore: [place] })).toThrow("is not a place");
  });
});

// The step limit stands in for a clock: work that grew with the square of these would pass it.
describe("work grows with the input", () => {
  const list = (length, item) => JSON.stringify(Array.from({ length }, (_, at) => item(at)));

  test.each([
    ["alike", (id) => ({ id }), true],
    ["unlike", (id) => ({ [`key${id}`]: id }), false],
  ])("5,000 %s items against 5,001", (_name, item, valueOnly) => {
    expect(compare({ body: list(5000, item) }, { body: list(5001, item) })).toMatchObject([
      { where: "body", valueOnly },
    ]);
  });

  test.each(["b", "b<any>", "<integer><any>"])("900 gaps and then %s, against 7 MB", (end) => {
    const expected = { body: `${"<any>a".repeat(900)}${end}` };
    const body = end === "b" ? "a".repeat(7e6) : `${"a".padEnd(100)}`.repeat(7e4);
    expect(compare(expected, { body })).toHaveLength(1);
  });

  test("a search that keeps starting over is refused by the limit's name", () => {
    const expected = { body: `[..., ${"0,".repeat(1000)} 1, ...]` };
    expect(() => compare(expected, { body: list(20_000, () => 0) })).toThrow("10 million steps");
  });
});
