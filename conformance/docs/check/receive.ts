import { CheckFailed } from "../../model/check.ts";
import { type HttpRequest, headerValue, type ReceivedResponse } from "../../model/exchange.ts";
import type { Client } from "../../send/client.ts";
import type { RedirectPolicy } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import type { Cookies } from "./cookies.ts";
import type { Links } from "./links.ts";

const MAX_REDIRECTS = 10;

/** Sends a request as the page's client would, but never follows a redirect away from the target. */
export async function sendAsClient(
  client: Client,
  first: HttpRequest,
  redirects: RedirectPolicy | undefined,
  cookies: Cookies | undefined,
  links: Links,
): Promise<ReceivedResponse> {
  const { origin, prefix } = client.target;
  let request = first;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const response = await client.send(cookies?.addTo(request) ?? request);
    await cookies?.keep(request, response);
    if (!redirects) return response;
    const { status, headers } = response;
    const location = headerValue(headers, "Location");
    if (!location || ![301, 302, 303, 307, 308].includes(status)) return response;
    if (hops === redirects.limit) {
      throw new Skip(
        `It is redirected more often than its own limit of ${hops}, so its client stops with an error.`,
      );
    }
    const path = links.localPath(
      URL.parse(location, origin + prefix + request.target)?.href ?? "about:",
    );
    const rest = path?.slice(prefix.length);
    if (rest === undefined) {
      throw new Skip("It is redirected away from the target, where the kit does not follow.");
    }
    request = redirected(request, status, redirects);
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
