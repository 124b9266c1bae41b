import { InputError } from "../../text/input-error.ts";
import type { Report } from "../report.ts";
import { github } from "./github.ts";
import { html } from "./html.ts";
import { json } from "./json.ts";
import { junit } from "./junit.ts";
import { markdown } from "./markdown.ts";
import { pretty } from "./pretty.ts";

const REPORTERS = { pretty, json, junit, markdown, html, github };

export type ReporterName = keyof typeof REPORTERS;

export const REPORTER_NAMES = Object.keys(REPORTERS) as ReporterName[];

/** A report as text. Only `pretty` has colour. */
export function formatReport(
  report: Report,
  reporter: ReporterName = "pretty",
  { colour = false }: { colour?: boolean } = {},
): string {
  if (!REPORTER_NAMES.includes(reporter)) {
    throw new InputError(
      `There is no reporter "${reporter}". There are: ${REPORTER_NAMES.join(", ")}.`,
    );
  }
  return REPORTERS[reporter](report, colour);
}
