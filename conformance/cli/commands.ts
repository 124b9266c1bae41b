import { ALL_OPTIONS, type NamedOption } from "../options/options.ts";
import type { CommandName } from "../options/table.ts";

interface Command {
  operands: string;
  about: string;
  example: string;
}

export const COMMANDS: Record<CommandName, Command> = {
  auto: {
    operands: "[url]",
    about:
      "The suite if the server hosts the examples, else the probe. No URL: the TypeScript twin.",
    example: "conformance localhost:3000",
  },
  suite: {
    operands: "[url]",
    about: "Run the manual's checks against a server that hosts its examples.",
    example: "conformance suite :3000 --only terminate-early",
  },
  probe: {
    operands: "<url>",
    about: "Test the guards, middleware order, timing and framing of any app.",
    example: 'conformance probe :3000 --guard /admin --header "X-API-Token: a-secret"',
  },
  docs: {
    operands: "<url> <files…>",
    about: "Run the HTTP exchanges in your own Markdown: files, folders or globs.",
    example: "conformance docs :3000 README.md --var id=42",
  },
  serve: {
    operands: "",
    about: "Serve the manual's examples on the TypeScript twin, and print the URL.",
    example: "conformance serve --port 3000",
  },
  list: {
    operands: "",
    about: "List the manual's checks. The groups are core, wire, recipes and portable.",
    example: "conformance list --only wire",
  },
};

export const NAMED_COMMANDS = (Object.keys(COMMANDS) as CommandName[]).filter(
  (name) => name !== "auto",
);

export function isRun(command: CommandName): boolean {
  return command !== "serve" && command !== "list";
}

export type Flag = NamedOption & { flag: string };

export const FLAGS = ALL_OPTIONS.filter((option): option is Flag => option.flag !== false);

/** Such as `-o, --output FILE`. */
export function spellingOf({ short, flag, value }: Flag): string {
  return [short && `-${short},`, `--${flag}`, value].filter(Boolean).join(" ");
}
