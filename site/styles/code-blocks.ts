import type { StarlightExpressiveCodeOptions } from "@astrojs/starlight/expressive-code";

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

export const codeBlocks: StarlightExpressiveCodeOptions = {
  themes: [
    theme("dark", "#131d1d", {
      text: "#e3ebea",
      comment: "#97a8a7",
      keyword: "#c9b1ff",
      literal: "#7fdcc0",
      call: "#8ccbff",
      removed: "#ff9d94",
    }),
    theme("light", "#f7faf9", {
      text: "#1c2a2a",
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
    codeFontSize: "var(--sl-text-xs)",
    codeLineHeight: "1.65",
    frames: {
      frameBoxShadowCssValue: "none",
      editorActiveTabBackground: "var(--vox-panel)",
      editorActiveTabIndicatorTopColor: "transparent",
      editorActiveTabIndicatorBottomColor: "var(--sl-color-text-accent)",
      editorTabBarBackground: "var(--vox-panel)",
      editorTabBarBorderBottomColor: "var(--vox-line)",
      terminalTitlebarBackground: "var(--vox-panel)",
      terminalTitlebarBorderBottomColor: "var(--vox-line)",
    },
  },
};
