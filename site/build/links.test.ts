import { fromHtml } from "hast-util-from-html";
import { expect, test } from "vitest";
import { brokenLinks } from "./links.ts";

function reasonsFor(href) {
  const pages = [
    { path: "/run/", tree: fromHtml(`<a id="top" href="${href}"></a>`) },
    { path: "/usage/", tree: fromHtml('<h2 id="routes"></h2><h2 id="é"></h2>') },
  ];
  return brokenLinks(pages, ["/llms.txt"], "/docs/").map(({ reason }) => reason);
}

test.for([
  "/docs/usage/",
  "/docs/usage/?a=1#routes",
  "/docs/usage/#%C3%A9",
  "../usage/#routes",
  "#top",
  "/docs/llms.txt",
  "https://example.com/missing",
  "mailto:someone@example.com",
])("%s leads somewhere", (href) => {
  expect(reasonsFor(href)).toEqual([]);
});

test.for([
  ["/docs/usage/#route", "/usage/ has no anchor #route. Did you mean #routes?"],
  ["#routes", "/run/ has no anchor #routes."],
  ["/docs/usage", "There is no page /usage. Did you mean /usage/?"],
  ["/docs/100%", "There is no page /100%."],
  ["/usage/", "It leaves the site, which lives under /docs/."],
])("%s is broken", ([href, reason]) => {
  expect(reasonsFor(href)).toEqual([reason]);
});
