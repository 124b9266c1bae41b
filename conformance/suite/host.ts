import { PROFILES, type Profile } from "../model/check.ts";
import { DISCOVERY_PATH } from "../model/contract.ts";
import { bodyText } from "../model/exchange.ts";
import { Client } from "../send/client.ts";
import { asksForTls, NoAnswer } from "../send/no-answer.ts";
import { type Target, urlOf } from "../send/target.ts";
import { requireAlive } from "../send/wire/liveness.ts";
import { InputError } from "../text/input-error.ts";

/** What a server that hosts the examples says about itself. */
export interface Host {
  name: string;
  version: string;
  examples: string[];
  profile?: Profile;
}

/**
 * Asks the target what it hosts. If it hosts nothing, says what it answered instead, or why there
 * was no answer.
 */
export async function discoverHost(
  target: Target,
): Promise<{ host: Host } | { instead: string } | { noAnswer: string }> {
  const client = new Client(target);
  try {
    const response = await client.send({
      method: "GET",
      target: DISCOVERY_PATH,
      headers: [],
      body: "",
    });
    if (asksForTls(target, response)) await requireAlive(target);
    if (response.status !== 200) return { instead: `answered ${response.status}` };
    const host = readHost(bodyText(response), urlOf(target) + DISCOVERY_PATH);
    return host ? { host } : { instead: 'answered 200, but not with JSON that lists "examples"' };
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    if (error.isTotal) throw new InputError(error.message);
    // The liveness test can tell why a server hangs up on every request.
    if (error.kind === "closed") await requireAlive(target);
    return { noAnswer: error.message };
  } finally {
    client.close();
  }
}

function readHost(text: string, place: string): Host | undefined {
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (typeof document !== "object" || document === null || !("examples" in document))
    return undefined;

  const { name, version, examples, profile } = document as Record<string, unknown>;
  if (!Array.isArray(examples) || !examples.every((id) => typeof id === "string")) {
    throw new InputError(
      `${place}: "examples" must be a list of ids, such as ["terminate-early"].`,
    );
  }
  const known = PROFILES.find((candidate) => candidate === profile);
  if (profile && !known) throw new InputError(`${place}: "profile" must be "vox" or "onion".`);
  const label = (value: unknown): string =>
    typeof value === "object" || value === undefined ? "" : String(value);
  return {
    name: label(name) || "unnamed",
    version: label(version),
    examples,
    ...(known && { profile: known }),
  };
}
