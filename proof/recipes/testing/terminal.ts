import { execa } from "execa";

const MARK = "--- next command ---";

/** Each `$ command` in a page's `console` blocks, with the output that the page shows for it. */
export function commandsOn(page) {
  return Array.from(page.matchAll(/^```console\n(.*?)^```$/gms), ([, block]) => block)
    .flatMap((block) => block.split(/^\$ /m).slice(1))
    .map((entry) => {
      // A command goes on over the indented lines after a backslash or an open quote.
      const [, command, output] = /^(.*[\\'](?:\n {2}\S.*)+|.*)\n([\s\S]*)/.exec(entry);
      return { command, output: output.trimEnd() };
    });
}

/** Types commands into one shell. Their output leaves out `Date`, as the pages do. */
export async function type(commands, options) {
  const script = commands.map((command) => `${command}\necho '${MARK}'`).join("\n");
  const { stdout, stderr } = await execa("bash", ["-c", script], { ...options, reject: false });
  const outputs = stdout
    .replaceAll("\r\n", "\n")
    .replace(/^Date: .*\n/gm, "")
    .split(MARK);
  return { outputs: outputs.slice(0, -1).map((text) => text.replace(/^\n/, "").trimEnd()), stderr };
}
