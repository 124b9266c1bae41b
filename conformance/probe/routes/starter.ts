import { CheckFailed } from "../../model/check.ts";
import { bodyText } from "../../model/exchange.ts";
import { SETTINGS_FILE } from "../../options/settings.ts";
import { isMap } from "../../options/value-types.ts";
import { urlOf } from "../../send/target.ts";
import { type ProbeClient, type ProbeResponse, UNKNOWN_PATH } from "../client/client.ts";
import { nextPath } from "../client/responses.ts";
import { CheckSkipped } from "../client/verdicts.ts";

/** Tried when the home page neither leads nor links to a sign-in page. */
const USUAL_PAGES = ["/login", "/admin/"];
const MOST_REQUESTS = 4;
const SIGN_IN_LINK = /<a\s[^<>]*?href=["']?(\/[\w/-]*(?:log|sign)[-_]?in[\w/.-]*)/i;
const PASSWORD_FIELD = /type\s*=\s*["']?password/i;

/** Writes how one user signs in, as a line of YAML. */
type Credentials = (name: string) => string;

/** A settings file to start from, if the server has a sign-in page, or the OpenAPI `document`. */
export async function starterFile(
  client: ProbeClient,
  document: ProbeResponse | undefined,
): Promise<string | undefined> {
  const form = document ? undefined : await findSignInForm(client);
  const credentials = document ? fromDocument(document) : form?.credentials;
  if (!credentials) return undefined;
  const { target } = client;
  const lines = [
    `url: ${scalar(urlOf(target))}`,
    ...(target.insecure ? ["insecure: true"] : []),
    "users:",
    ...["alice", "bob"].flatMap((name) => [`  ${name}:`, `    ${credentials(name)}`]),
    "probe:",
    ...(document ? [`  openapi: ${scalar(document.request.path)}`] : []),
    "  private: [/me] # what alice may reach and bob may not",
  ];
  const lead = form
    ? `This server has a sign-in page at ${form.page}. To check its guards`
    : "To sign in two users";
  return [
    `${lead}, save this as ${SETTINGS_FILE}, put in your own users and routes, and run "conformance probe":`,
    ...lines.map((line) => `  ${line}`),
  ].join("\n");
}

async function findSignInForm(
  client: ProbeClient,
): Promise<{ page: string; credentials: Credentials } | undefined> {
  const [home] = client.seen;
  const link = home && SIGN_IN_LINK.exec(bodyText(home))?.[1];
  const pending = [...(link ? [link] : []), ...USUAL_PAGES];
  let response = home;
  for (let sent = 0; response; sent++) {
    const credentials = await fromForm(response);
    if (credentials) return { page: response.request.path.replace(/\?.*/s, ""), credentials };
    const path = nextPath(response, client.target) ?? pending.shift();
    if (
      path === undefined ||
      sent === MOST_REQUESTS ||
      !client.isAnswerable({ path: UNKNOWN_PATH })
    )
      break;
    response = await client.send({ path, synthetic: true }).catch((error: unknown) => {
      // The checks are over, so a server that has gone only ends the search.
      if (error instanceof CheckSkipped || error instanceof CheckFailed) return undefined;
      throw error;
    });
  }
  return undefined;
}

async function fromForm(response: ProbeResponse): Promise<Credentials | undefined> {
  const html = bodyText(response);
  if (!PASSWORD_FIELD.test(html)) return undefined;
  const { passwordForms, typedFields } = await import("../../sign-in/form.ts");
  const page = response.request.path.replace(/\?.*/s, "");
  const [form] = passwordForms(html, new URL(page, "http://relative.invalid"));
  if (!form) return undefined;
  const password = form.controls.find(({ type }) => type === "password")?.name;
  return (name) => {
    const fields = typedFields(form).map(
      (field) => `${scalar(field)}: ${field === password ? variable(name, "PASSWORD") : name}`,
    );
    return `login: { page: ${scalar(page)}, fields: { ${fields.join(", ")} } }`;
  };
}

/** OAuth's password flow says where to sign in. For any other scheme, the user brings a token. */
function fromDocument(document: ProbeResponse): Credentials {
  const schemes = securitySchemes(bodyText(document));
  const flow = schemes.map(({ flows }) => (isMap(flows) ? flows.password : undefined)).find(isMap);
  if (typeof flow?.tokenUrl === "string" && !flow.tokenUrl.includes("//")) {
    const post = scalar(flow.tokenUrl.replace(/^\.?\/?/, "/"));
    return (name) =>
      `login: { post: ${post}, fields: { grant_type: password, username: ${name}, password: ${variable(name, "PASSWORD")} }, token: access_token }`;
  }
  const key = schemes.find((scheme) => scheme.in === "header")?.name;
  return (name) =>
    typeof key === "string"
      ? `headers: { ${scalar(key)}: ${variable(name, "KEY")} }`
      : `headers: { Authorization: ${variable(name, "TOKEN", "Bearer ")} }`;
}

function securitySchemes(text: string): Record<string, unknown>[] {
  try {
    const { components, securityDefinitions = {} } = JSON.parse(text);
    return Object.values(components?.securitySchemes ?? securityDefinitions).filter(isMap);
  } catch {
    // YAML is not worth loading for a suggestion.
    return [];
  }
}

function variable(name: string, kind: string, prefix = ""): string {
  return `"${prefix}\${${name.toUpperCase()}_${kind}}"`;
}

/** Text from the server stays text: it can neither end its value nor name a variable. */
function scalar(text: string): string {
  return /^[a-z/][\w/.:-]*[\w/]$/i.test(text)
    ? text
    : JSON.stringify(text.replaceAll("${", () => "$${"));
}
