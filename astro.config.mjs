import { unified } from "@astrojs/markdown-remark";
import starlight from "@astrojs/starlight";
import { defineConfig } from "astro/config";
import project from "./package.json" with { type: "json" };
import { readAddress, underBase } from "./site/address.ts";
import { manual } from "./site/build/integration.ts";
import { FEED_PATH } from "./site/changelog/entry.ts";
import { interactive } from "./site/interactive/try-it/integration.ts";
import { manualPlugins } from "./site/markdown/plugins.ts";
import { META_WEIGHTS, UNINDEXED } from "./site/search/index-hints.ts";
import { sidebarOf } from "./site/sidebar.ts";

const root = import.meta.dirname;
const address = readAddress(process.env, project);
const { origin, base, repository } = address;
// SITE_DRAFT=1 builds a manual that still lacks pages or examples: what is missing only warns.
const draft = process.env.SITE_DRAFT === "1";
const sidebar = sidebarOf(root);
const feed = {
  rel: "alternate",
  type: "application/rss+xml",
  title: "Changelog",
  href: underBase(base, FEED_PATH),
};

export default defineConfig({
  site: origin,
  base,
  srcDir: "site",
  publicDir: "site/public",
  outDir: process.env.SITE_OUT_DIR || "site/dist",
  devToolbar: { enabled: false },
  markdown: { processor: unified({ remarkPlugins: manualPlugins(root, address, draft) }) },
  integrations: [
    starlight({
      title: "Vox manual",
      description: "An independent manual for the Vox web framework",
      locales: { root: { label: "English", lang: "en-GB" } },
      logo: { src: "./site/public/favicon.svg" },
      sidebar,
      ...(repository && {
        editLink: { baseUrl: `${repository}/edit/main/` },
        social: [{ icon: "code-branch", label: "Source code", href: repository }],
      }),
      components: {
        Footer: "./site/layout/Footer.astro",
        Hero: "./site/layout/Hero.astro",
        MarkdownContent: "./site/search/IndexedContent.astro",
        MobileTableOfContents: "./site/layout/MobileContents.astro",
        PageTitle: "./site/layout/PageTitle.astro",
        SocialIcons: "./site/layout/HeaderLinks.astro",
        TableOfContents: "./site/layout/Contents.astro",
      },
      pagefind: { index: { excludeSelectors: UNINDEXED }, ranking: { metaWeights: META_WEIGHTS } },
      head: [
        { tag: "link", attrs: feed },
        // Lay a page out once, when its last line has come, and not for each part that arrives.
        { tag: "link", attrs: { rel: "expect", href: "#credit", blocking: "render" } },
      ],
      customCss: ["./site/styles/theme.css", "./site/styles/prose.css", "./site/styles/code.css"],
      disable404Route: true,
    }),
    interactive(),
    manual({ root, address, sidebar, draft }),
  ],
});
