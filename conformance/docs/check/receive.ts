import { CheckFailed } from "../../model/check.ts";
import { type HttpRequest, headerValue, type ReceivedResponse } from "../../model/exchange.ts";
import type { Client } from "../../send/client.ts";
import type { RedirectPolicy } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import type { Links } from "./links.ts";

export const MAX_REDIRECTS = 10;

/** Follows redirects as the page's client would, but never away from the target. */
export async function sendFollowing(
  client: Client,
  first: HttpRequest,
  following: RedirectPolicy,
  links: Links,
): Promise<ReceivedResponse> {
  const { origin, prefix } = client.target;
  let request = first;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const response = await client.send(request);
    const { status, headers } = response;
    const location = headerValue(headers, "Location");
    if (!location || ![301, 302, 303, 307, 308].includes(status)) return response;
    const path = links.localPath(
      URL.parse(location, origin + prefix + request.target)?.href ?? "about:",
    );
    const rest = path?.slice(prefix.length);
    if (rest === undefined) {
      throw new Skip("It is redirected away from the target, where the kit does not follow.");
    }
    if (following.cookies && headerValue(headers, "Set-Cookie") !== undefined) {
      throw new Skip("A redirect sets a cookie for its cookie jar, and the kit keeps none.");
    }
    request = redirected(request, status, following);
    request.target = rest.startsWith("/") ? rest : `/${rest}`;
  }
  throw new CheckFailed({ message: `The request is over the redirect limit of ${MAX_REDIRECTS}.` });
}

/** RFC 9110 section 15.4: only a 307 or 308 is sure to keep the method and the body. */
function redirected(request: HttpRequest, status: number, client: RedirectPolicy): HttpRequest {
  const { method, headers } = request;
  if (status >= 307 || method === "HEAD") return { ...request };
  return {
    ...request,
    method: client.becomesGet(status, method) ? "GET" : method,
    headers: headers.filter(([name]) => client.keepsType || !/^content-type$/i.test(name)),
    body: "",
  };
}
