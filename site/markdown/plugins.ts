import type { PluggableList } from "unified";
import type { Address } from "../address.ts";
import { remarkOptions } from "../options/reference.ts";
import { remarkBaseLinks } from "./base-links.ts";
import { remarkChecks } from "./checks.ts";
import { remarkComponents } from "./components.ts";
import { remarkFolds } from "./folds.ts";
import { remarkGuide } from "./guide.ts";
import { remarkIncludes } from "./includes.ts";
import { remarkKitCommand } from "./kit-command.ts";
import { remarkTables } from "./tables.ts";

/** What turns a page into part of the manual. Imports come last, once every component is in place. */
export function manualPlugins(root: string, address: Address, draft = false): PluggableList {
  return [
    [remarkGuide, root],
    remarkOptions,
    [remarkBaseLinks, address.base],
    [remarkKitCommand, { root, address }],
    remarkTables,
    [remarkIncludes, { root, draft }],
    [remarkChecks, root],
    remarkFolds,
    [remarkComponents, root],
  ];
}
