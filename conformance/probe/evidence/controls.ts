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
  // Beside /users/me there may be a public /users/{name}, which takes any misspelling of it.
  const parent = parentOf(own);
  const beside =
    parent &&
    paths.has(below) &&
    (await evidence.compare({
      ...evidence.request("missing", parent + UNKNOWN_PATH),
      synthetic: true,
    }));
  const recognise = recogniser(right, beside ? [...publicPages, beside] : publicPages);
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
