import type { Root } from "mdast";
import type { Processor } from "unified";
import { visit } from "unist-util-visit";
import { COMMANDS, NAMED_COMMANDS, spellingOf } from "../../conformance/cli/commands.ts";
import {
  ALL_OPTIONS,
  isOfEveryRun,
  type NamedOption,
  takes,
} from "../../conformance/options/options.ts";

export const GENERATED = new Map([
  ["CommandTable", commandTable],
  ["OptionTables", optionTables],
]);

/** Replaces `<CommandTable />` and `<OptionTables />` with Markdown made from the kit's own tables. */
export function remarkOptions(this: Processor): (tree: Root) => void {
  return (tree) => {
    visit(tree, "mdxJsxFlowElement", ({ name }, index = 0, parent) => {
      const markdown = GENERATED.get(name ?? "")?.();
      if (markdown) parent?.children.splice(index, 1, ...(this.parse(markdown) as Root).children);
    });
  };
}

function commandTable(): string {
  const rows = Object.entries(COMMANDS).map(([name, { operands, about }]) => [
    code(["conformance", name !== "auto" && name, operands].filter(Boolean).join(" ")),
    prose(about),
  ]);
  return table(["Command", "Does"], rows);
}

function optionTables(): string {
  const own = ALL_OPTIONS.filter((option) => !isOfEveryRun(option));
  const groups: [string, NamedOption[]][] = [
    ["Every run", ALL_OPTIONS.filter(isOfEveryRun)],
    ...NAMED_COMMANDS.filter((name) => name !== "list").map((name): [string, NamedOption[]] => [
      `\`conformance ${name}\``,
      own.filter((option) => takes(name, option)),
    ]),
  ];
  const sections = groups.map(
    ([heading, options]) => `### ${heading}\n\n${table(["Flag", "Key", "Does"], options.map(row))}`,
  );
  return sections.join("\n\n");
}

function row(option: NamedOption): string[] {
  const { name, flag, type, about, notIn = [] } = option;
  const remarks = [
    flag && type.fromFlags && "Repeatable",
    notIn.length === 1 && (notIn[0] === "library" ? "Not in the library" : "Not in the file"),
  ];
  return [
    flag ? code(spellingOf({ ...option, flag })) : "",
    notIn.length < 2 ? code(name) : "",
    `${[prose(about), ...remarks].filter(Boolean).join(". ")}.`,
  ];
}

function table(head: string[], rows: string[][]): string {
  const lines = [head, head.map(() => "---"), ...rows];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function code(text: string): string {
  return `\`${text.replaceAll("|", "\\|")}\``;
}

/** Flags are set as code, since smart punctuation would turn their two hyphens into a dash. */
function prose(text: string): string {
  return text.replace(/[*<{|_]/g, "\\$&").replace(/--[a-z-]+|@FILE|conformance\.yaml/g, "`$&`");
}
