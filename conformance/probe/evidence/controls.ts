import {
  type ProbeClient,
  type ProbeRequest,
  type ProbeResponse,
  UNKNOWN_PATH,
} from "../client/client.ts";
import { barePath, isRefusal, isSuccess } from "../client/responses.ts";
import { parentOf, type Route } from "../routes/route.ts";
import { type Recogniser, recogniser } from "./likeness.ts";
import { isAlike } from "./refusal.ts";

/** Responses from other paths. What they hold too is not the work of this route's handler. */
export interface ControlResponses {
  recognise: Recogniser;
  /** Answers without credentials, from where the handler is not. */
  elsewhere: ProbeResponse[];
  /** Answers without credentials, from other paths that the same handler serves. */
  sameHandler: ProbeResponse[];
  /** Answers with credentials, from where the handler is not. */
  signedIn: ProbeResponse[];
}

/** The part of `Evidence` that this needs. */
interface Sender {
  client: ProbeClient;
  route: Route;
  request(kind: "right" | "missing", path: string): ProbeRequest;
  compare(request: ProbeRequest): Promise<ProbeResponse | undefined>;
  sendAhead(requests: ProbeRequest[]): Promise<void>;
  missing(): Promise<ProbeResponse[]>;
}

/**
 * Asks `home`, `/` and unknown paths, none of them twice in a run. `right` are protected answers.
 */
export async function gatherControls(
  evidence: Sender,
  right: ProbeResponse[],
  home: string,
): Promise<ControlResponses> {
  const own = barePath(evidence.route.path);
  const below = own + UNKNOWN_PATH;
  const paths = new Set([home, "/", UNKNOWN_PATH]);
  if (evidence.client.isAnswerable({ path: UNKNOWN_PATH })) paths.add(below);

  const missing = await evidence.missing();
  const unknown = (path: string): ProbeRequest => ({
    ...evidence.request("missing", path),
    synthetic: true,
  });
  // Beside /users/me there may be a public /users/{name}, which takes any misspelling of it.
  const parent = paths.has(below) ? parentOf(own) : undefined;
  const beside = parent === undefined ? undefined : unknown(parent + UNKNOWN_PATH);
  if (beside) await evidence.sendAhead([unknown(below), beside]);

  const pairs: { anonymous: ProbeResponse; signedIn: ProbeResponse | undefined }[] = [];
  for (const path of paths) {
    if (barePath(path) === own) continue;
    const ask = (kind: "right" | "missing"): Promise<ProbeResponse | undefined> =>
      evidence.compare({ ...evidence.request(kind, path), synthetic: path === below });
    const anonymous = await ask("missing");
    if (!anonymous) continue;
    const isRefused = isRefusal(anonymous) || (isSuccess(anonymous) && isAlike(missing, anonymous));
    pairs.push({ anonymous, signedIn: isRefused ? await ask("right") : undefined });
  }

  // What lies below the guarded path may be the handler itself, so it is not known to be public.
  const publicPages = pairs
    .map(({ anonymous }) => anonymous)
    .filter(({ request }) => request.path !== below || own === "");
  const besidePage = beside && (await evidence.compare(beside));
  const recognise = recogniser(right, besidePage ? [...publicPages, besidePage] : publicPages);
  const others = pairs.filter(
    ({ anonymous, signedIn = anonymous }) => recognise(signedIn) !== "same",
  );
  return {
    recognise,
    elsewhere: others.map(({ anonymous }) => anonymous),
    sameHandler: pairs.filter((pair) => !others.includes(pair)).map(({ anonymous }) => anonymous),
    signedIn: others.flatMap(({ signedIn }) => signedIn ?? []),
  };
}
