import type {
  ExpressiveCodePlugin,
  StarlightExpressiveCodeOptions,
} from "@astrojs/starlight/expressive-code";
import { addClassName, select, setInlineStyle } from "@astrojs/starlight/expressive-code/hast";
import { visit } from "unist-util-visit";
import { isWrong } from "../examples/excerpt.ts";

type Theme = NonNullable<StarlightExpressiveCodeOptions["themes"]>[number];

// Few colours: neighbouring tokens of one colour share a tag, which keeps long pages small.
const SCOPES = {
  comment: ["comment", "punctuation.definition.comment"],
  keyword: ["keyword", "storage", "entity.name.tag", "markup.heading"],
  literal: ["string", "constant", "punctuation.definition.string", "markup.inserted"],
  call: ["entity.name.function", "support.function", "support.type.property-name"],
  removed: ["markup.deleted"],
  text: ["keyword.operator", "storage.type.function.arrow", "string.unquoted"],
};

function theme(
  type: "dark" | "light",
  background: string,
  colours: Record<keyof typeof SCOPES, string>,
): Theme {
  return {
    name: `vox-${type}`,
    type,
    colors: { "editor.background": background, "editor.foreground": colours.text },
    tokenColors: Object.entries(colours).map(([role, foreground]) => ({
      scope: SCOPES[role as keyof typeof SCOPES],
      settings: { foreground },
    })),
  };
}

const TEXT = { dark: "#e3ebea", light: "#1c2a2a" };

/** Text in the block's own colour needs no tag. That is half of the tags in an example. */
const plainText: ExpressiveCodePlugin = {
  name: "vox-plain-text",
  hooks: {
    postprocessRenderedLine: ({ renderData }) => {
      visit(renderData.lineAst, "element", (node, index = 0, parent) => {
        const style = String(node.properties.style).toLowerCase();
        if (style !== `--0:${TEXT.dark};--1:${TEXT.light}`) return;
        parent?.children.splice(index, 1, ...node.children);
      });
    },
  },
};

/** Tells code.css how far a line is indented, and what part it plays in an example. */
const lineRoles: ExpressiveCodePlugin = {
  name: "vox-line-roles",
  hooks: {
    postprocessRenderedLine: ({ codeBlock, line, lineIndex, renderData: { lineAst } }) => {
      const [, tabs, spaces] = /^(\t*)( *)/.exec(line.text) ?? [];
      if (tabs) setInlineStyle(lineAst, "--tabs", String(tabs.length));
      if (spaces) setInlineStyle(lineAst, "--spaces", String(spaces.length));
      if (isWrong(line.text)) addClassName(lineAst, "wrong");
      for (const role of ["rest", "inset"]) {
        const indexes = codeBlock.metaOptions.getString(role)?.split(",");
        if (indexes?.includes(String(lineIndex))) addClassName(lineAst, role);
      }
    },
  },
};

/** A `$ command`, which goes on over indented lines after a backslash or a quote. */
const COMMAND = /(?<=^\$ )(?:.*[\\'](?:\n {2}\S.*)+|.*)/gm;

/** The copy button of a terminal session takes the commands, without prompts or output. */
const copyCommands: ExpressiveCodePlugin = {
  name: "vox-copy-commands",
  hooks: {
    postprocessRenderedBlock: ({ codeBlock, renderData }) => {
      const commands = codeBlock.language === "console" && codeBlock.code.match(COMMAND);
      const button = commands && select("[data-code]", renderData.blockAst);
      // Expressive Code keeps line ends in the attribute as DEL.
      if (button) button.properties.dataCode = commands.join("\n").replaceAll("\n", "\x7f");
    },
  },
};

export const codeBlocks: StarlightExpressiveCodeOptions = {
  plugins: [plainText, lineRoles, copyCommands],
  defaultProps: {
    wrap: true,
    // Expressive Code would count a tab as one column, so code.css indents instead.
    preserveIndent: false,
    // A terminal's frame is an empty title bar, as tall as most commands.
    overridesByLang: { "sh,bash,shell,console": { frame: "code" } },
  },
  themes: [
    theme("dark", "#131d1d", {
      text: TEXT.dark,
      comment: "#97a8a7",
      keyword: "#c9b1ff",
      literal: "#7fdcc0",
      call: "#8ccbff",
      removed: "#ff9d94",
    }),
    theme("light", "#f7faf9", {
      text: TEXT.light,
      comment: "#526362",
      keyword: "#6b35c2",
      literal: "#086b60",
      call: "#0a58a8",
      removed: "#b0271c",
    }),
  ],
  // What a reader copies is the file: its tabs, and its comments even if one looks like a name.
  tabWidth: 0,
  frames: { extractFileNameFromCode: false },
  styleOverrides: {
    borderColor: "var(--vox-line)",
    borderRadius: "0.45rem",
    borderWidth: "1px",
    codeFontSize: "var(--vox-code-size)",
    codeLineHeight: "1.55",
    codePaddingInline: "0.85rem",
    frames: {
      frameBoxShadowCssValue: "none",
      inlineButtonBorderOpacity: "0",
      editorActiveTabBackground: "var(--vox-panel)",
      editorActiveTabIndicatorTopColor: "transparent",
      editorActiveTabIndicatorBottomColor: "var(--sl-color-text-accent)",
      editorTabBarBackground: "var(--vox-panel)",
      editorTabBarBorderBottomColor: "var(--vox-line)",
    },
  },
};
