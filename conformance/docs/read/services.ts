import { quote } from "../../send/curl.ts";
import { InputError } from "../../text/input-error.ts";
import { documentedHost, isExampleHost, isLocalHost } from "../written/address.ts";
import { type WrittenRequest, writeMethodOf } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";

// A page may talk to several services, and only the requests for one of them go to the target.

/** The name of the local machine or of a variable is `""`, and so are the ports 80 and 443. */
interface Service {
  name: string;
  port: string;
}

/** What the user says about the server. */
export interface TargetAddresses {
  /** The target's own, such as `http://localhost:3000`. */
  origin?: string | undefined;
  /** The values of `--host`. */
  host?: readonly string[] | undefined;
}

function serviceOf(host: string): Service {
  const [, name = "", port = ""] = /^(.*?)(?::(\d+))?$/s.exec(host.toLowerCase()) ?? [];
  return {
    name: isLocalHost(name) || isVariable(name) ? "" : name,
    port: /^(80|443)$/.test(port) ? "" : port,
  };
}

/** Reads `localhost:3000`, `:3000`, `api.example.com` or a URL. */
export function parseHostFlag(typed: string): Service {
  const host = typed
    .trim()
    .replace(/^https?:\/\/|\/$/gi, "")
    .replace(/^\d+$/, ":$&");
  if (/^[^\s/@?#]+$/.test(host)) return serviceOf(host);
  throw new InputError(
    "--host takes an address as the page writes it, with no path, such as localhost:3000.",
  );
}

/** Gives, for a request of this page, why it is not meant for the target. */
export function otherServices(
  requests: readonly WrittenRequest[],
  { origin = "", host: flags = [] }: TargetAddresses,
): (request: WrittenRequest) => Skip | undefined {
  const named = new Map<string, Service>();
  for (const request of requests) {
    const host = request.method && documentedHost(request);
    if (host && !isVariable(host) && !named.has(host) && !isDownload(request, host))
      named.set(host, serviceOf(host));
  }
  const onPage = [...named];
  const target = serviceOf(origin.replace(/^\w+:\/\//, ""));
  const [mainHost, main] =
    onPage.find(([, one]) => origin && same(one, target)) ??
    onPage.find(([host]) => isExampleHost(host) || !host.includes(".")) ??
    onPage[0] ??
    [];
  // A name with no port stands for the first address on the page that has this name.
  const own = flags
    .map(parseHostFlag)
    .map((flag) =>
      flag.port ? flag : (onPage.find(([, { name }]) => name === flag.name)?.[1] ?? flag),
    );

  const isOwn = (request: WrittenRequest, host: string): boolean => {
    const service = named.get(host) ?? serviceOf(host);
    if (own.length > 0) return own.some((one) => same(one, service));
    if (main && same(service, main)) return true;
    // Pages mix localhost with a name such as api.example.com for one server. A write takes no such chance.
    const isAlias =
      isExampleHost(host) && service.name !== "" && [main?.port, ""].includes(service.port);
    return isAlias && !writeMethodOf(request);
  };
  return (request) => {
    const host = documentedHost(request);
    if (!host || isVariable(host) || isOwn(request, host)) return undefined;
    if (request.filtered && isDownload(request, host)) return request.filtered;
    const hosts = [...(flags.length > 0 ? flags : mainHost ? [mainHost] : []), host];
    const advice = hosts.map((one) => `--host ${quote(one)}`).join(" ");
    const words = `for ${host}, which is taken for another service. If that is your server too, use ${advice}.`;
    return new Skip(`These requests are ${words}`, `This request is ${words}`);
  };
}

/** Such as `{host}` or `SHOP_URL`, with no port. It stands for the target. */
function isVariable(host: string): boolean {
  return /^[{<$]|(^|_)(url|host|server|address|domain)$/.test(host) && !/:\d+$/.test(host);
}

function same(one: Service, other: Service): boolean {
  return one.name === other.name && one.port === other.port;
}

/** An installer or a release file, which says nothing about where the API is. */
function isDownload(request: WrittenRequest, host: string): boolean {
  const { savedTo, filtered } = request;
  const isPiped = filtered && !filtered.message.includes("through jq");
  return (
    !!(savedTo || isPiped) &&
    !writeMethodOf(request) &&
    !isExampleHost(host) &&
    /\.[a-z]+$/.test(host)
  );
}
