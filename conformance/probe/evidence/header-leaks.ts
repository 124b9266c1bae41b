import type { ProbeResponse } from "../client/client.ts";
import { isRedirect, isRefusal } from "../client/responses.ts";
import type { Weight } from "./body-leak.ts";
import type { ControlResponses } from "./controls.ts";
import { type HandlerHeader, handlerHeadersOf, valuesLike } from "./handler-headers.ts";

interface Suspect {
  label: string;
  weight: Weight;
}

const SESSION_MIDDLEWARE =
  /^(connect\.sid|koa\.sess.*|phpsessid|jsessionid|sessionid|asp\.net_sessionid|rack\.session|.+_session)$/i;
const GUARDS_OWN = /auth|guard|realm/i;
const SENSITIVE = /secret|private|token|password|account/i;

/**
 * The headers and cookies that a refusal shares with the protected answer and with nothing else.
 * `options` is the answer to OPTIONS on the guarded path, which a GET route does not see.
 */
export function suspectHeaders(
  refusal: ProbeResponse,
  right: ProbeResponse[],
  { elsewhere, signedIn, sameHandler }: Omit<ControlResponses, "recognise">,
  options: ProbeResponse | undefined,
): Suspect[] {
  const handlers = right.flatMap(handlerHeadersOf);
  const others = elsewhere.flatMap(handlerHeadersOf);
  const sawRoute = [...elsewhere, ...signedIn].some(({ status }) => status < 300);
  const path = (refusal.request.path.split("?", 1)[0] as string).toLowerCase();

  return handlerHeadersOf(refusal).flatMap((header): Suspect[] => {
    const values = valuesLike(header, handlers);
    if (!isAmong(header.value, values)) return [];
    const value = header.value.toLowerCase().replaceAll("%2f", "/");
    if (path !== "/" && value.includes(path)) return [];

    const usual = valuesLike(header, others);
    if (usual.length > 0) {
      // Set everywhere, but the handler may have put its own value over the default.
      const overridden =
        sawRoute &&
        usual.length >= Math.max(2, elsewhere.length) &&
        new Set(usual).size === 1 &&
        usual[0] !== header.value &&
        values.every((each) => each === header.value) &&
        !/\d/.test(header.value);
      return overridden
        ? [{ label: header.label, weight: header.cookie ? "certain" : "faint" }]
        : [];
    }

    const lacks = (response: ProbeResponse): boolean =>
      valuesLike(header, handlerHeadersOf(response)).length === 0;
    const refusedWithout =
      options?.status === refusal.status && isRefusal(options) && lacks(options);
    const everywhere = elsewhere.length === 0 && !sameHandler.some(lacks);
    const distinct = header.cookie || SENSITIVE.test(header.name);
    // With no other route to compare, a header may be one that every matched route gets.
    const routesOwn = !everywhere && (distinct || (sawRoute && !GUARDS_OWN.test(header.name)));
    if (couldBeNewSession(header, refusal, values) || !(refusedWithout || routesOwn)) {
      return [{ label: header.label, weight: "faint" }];
    }
    const certain = refusedWithout || distinct || new Set(values).size > 1;
    return [{ label: header.label, weight: certain ? "certain" : "possible" }];
  });
}

/** A value that changes with each request cannot be matched, so then the name has to do. */
function isAmong(value: string, samples: string[]): boolean {
  const blur = (text: string): string => text.replace(/\d{6,}|\d\d:\d\d:\d\d/g, "0");
  return new Set(samples).size > 1 || samples.some((sample) => blur(sample) === blur(value));
}

/** A guard may start a session of its own, to remember where the visitor wanted to go. */
function couldBeNewSession(
  header: HandlerHeader,
  refusal: ProbeResponse,
  values: string[],
): boolean {
  if (!header.cookie || values.includes(header.value)) return false;
  return (
    SESSION_MIDDLEWARE.test(header.name) || (isRedirect(refusal) && /sess|sid/i.test(header.name))
  );
}
