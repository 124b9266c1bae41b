import { LEVELS, PROFILES } from "../../model/check.ts";
import { LineError } from "../../text/input-error.ts";
import type { PageCheck } from "./manual.ts";

type FenceInfo = Pick<
  PageCheck,
  "id" | "example" | "level" | "profile" | "via" | "times" | "folded" | "owed" | "voxFault"
>;

const CHECK_ID = /^([a-z0-9]+(?:-[a-z0-9]+)*)\/[a-z0-9]+(?:-[a-z0-9]+)*$/;
const FORM = "```http MUST example-id/what-it-promises";

/** Reads the words after a fence, such as `http MUST terminate-early/valid-token-passes folded`. */
export function parseFenceInfo(info: string, line: number): FenceInfo {
  const [language, word, id = "", ...options] = info.split(/\s+/);
  const level = LEVELS.find((known) => known === word);
  if (language !== "http" || !level) {
    throw new LineError(
      line,
      `Every exchange is a check with a level and an id. Open it with ${FORM}`,
    );
  }
  const example = CHECK_ID.exec(id)?.[1];
  if (!example) {
    throw new LineError(line, `"${id}" is not a check id. Use kebab-case, as in ${FORM}`);
  }

  const parsed: FenceInfo = { id, example, level };
  for (const option of options) {
    const [name, value = ""] = option.split("=");
    const profile = PROFILES.find((known) => known === value);
    if (option === "folded") parsed.folded = true;
    else if (option === "owed") parsed.owed = true;
    else if (option === "vox-fault" && level === "SHOULD") parsed.voxFault = true;
    else if (name === "profile" && profile) parsed.profile = profile;
    else if (name === "via" && value) parsed.via = value;
    else if (name === "times" && /^[1-9]\d{0,2}$/.test(value)) parsed.times = Number(value);
    else {
      const known =
        "folded, owed, profile=vox|onion, via=<procedure>, times=<1-999>, vox-fault (on a SHOULD)";
      throw new LineError(line, `"${option}" is not an option of a check. There are: ${known}.`);
    }
  }
  return parsed;
}

export function anchorOf({ id, profile }: FenceInfo): string {
  return id.replace("/", "--") + (profile === "onion" ? "--onion" : "");
}
