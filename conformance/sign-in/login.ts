import type { Field } from "../model/exchange.ts";
import { joinRepeated, parseHeaderLines } from "../options/headers.ts";
import type { CommandLogin, EndpointLogin, FormLogin } from "../options/users.ts";
import { isMap } from "../options/value-types.ts";
import { LineError } from "../text/input-error.ts";
import { didYouMean } from "../text/suggest.ts";
import type { Browser, Page } from "./browser.ts";
import { describe, jsonOf, quote, SignInError } from "./failure.ts";
import { encodeEntries, entriesOf, type Form, passwordForms, typedFields } from "./form.ts";

/** What one way of signing in has got, before anything confirms that it works. */
export interface Attempt {
  headers: Field[];
  cookies: Field[];
  /** What the server answered, or the command did, as the start of a sentence. */
  outcome: string;
  /** The server's own words, for an error. */
  quoted: string;
  /**
   * `likely`: it gave a token, a new cookie or a redirect. `unlikely`: the sign-in form came back,
   * though some sites show that to everyone.
   */
  success: "likely" | "unknown" | "unlikely";
  /** The page that it led to. */
  landing?: Page;
}

export async function byForm(
  browser: Browser,
  { page: path, fields }: FormLogin,
): Promise<Attempt> {
  const page = await browser.follow(await browser.send(browser.urlOf(path)));
  const form = chooseForm(page, Object.keys(fields));
  if (!browser.isOnServer(form.action)) {
    throw new SignInError(
      `The form on ${path} goes to ${form.action.protocol}//${form.action.host}, and the kit sends nothing to another host. Use login.command.`,
    );
  }
  const before = String(browser.cookies());
  const { type, body } = encodeEntries(entriesOf(form, fields), form.isMultipart);
  const headers: Field[] = [
    ["Content-Type", type],
    ["Origin", page.url.origin],
    ["Referer", page.url.href],
  ];
  const answer = await browser.send(form.action, { method: "POST", headers, body });
  requireAccepted(answer, page);
  return withSessionCookies(browser, answer, Object.keys(fields), before, page);
}

export async function byEndpoint(browser: Browser, login: EndpointLogin): Promise<Attempt> {
  const { post, json, fields = {}, token: place } = login;
  const { type, body } = json
    ? { type: "application/json", body: JSON.stringify(json) }
    : encodeEntries(Object.entries(fields));
  const url = browser.urlOf(post);
  const headers: Field[] = [
    ["Content-Type", type],
    ["Accept", "application/json, */*;q=0.8"],
  ];
  const answer = await browser.send(url, { method: "POST", headers, body });
  requireAccepted(answer);
  if (place === undefined)
    return withSessionCookies(browser, answer, Object.keys(json ?? fields), "");

  const token = valueAt(jsonOf(answer), place);
  if (typeof token !== "string" || !/^[!-~][ -~]*$/.test(token))
    throw new SignInError(`${describe(answer)}, with no token at ${place}.${quote(answer)}`);
  const bearer = `Bearer ${token.replace(/^bearer +/i, "")}`;
  return withHeadersAlone([["Authorization", bearer]], `${describe(answer)} with a token`);
}

export async function byCommand(
  { command }: CommandLogin,
  outputOf: (command: string) => Promise<string>,
): Promise<Attempt> {
  // No message shows the command or its output, since either may hold a secret.
  try {
    const headers = parseHeaderLines((await outputOf(command)).replace(/^\ufeff|\r/g, ""));
    if (headers.length > 0)
      return withHeadersAlone(Object.entries(joinRepeated(headers)), "The command printed headers");
    throw new SignInError('The command printed nothing. It must print "Name: value" lines.');
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    throw new SignInError(`Line ${error.line} of what the command printed ${error.message}`);
  }
}

function withHeadersAlone(headers: Field[], outcome: string): Attempt {
  return { headers, cookies: [], outcome, quoted: "", success: "likely" };
}

async function withSessionCookies(
  browser: Browser,
  answer: Page,
  names: readonly string[],
  cookiesBefore: string,
  formPage?: Page,
): Promise<Attempt> {
  const landing = await browser.follow(answer);
  const outcome = describe(answer);
  const quoted = quote(landing, formPage);
  const cookies = browser.cookies();
  const attempt = { headers: [], cookies, outcome, quoted, landing };
  if (passwordForms(landing.text, landing.url).some((form) => isSignInForm(form, names)))
    return { ...attempt, success: "unlikely" };
  if (cookies.length === 0) {
    const hint = formPage ? "" : " If the answer holds a token, name its place under token.";
    throw new SignInError(`${outcome}, and set no cookie.${hint}${quoted}`);
  }
  const hasChanged = String(cookies) !== cookiesBefore || answer.location !== undefined;
  return { ...attempt, success: hasChanged ? "likely" : "unknown" };
}

/** A form for a new password asks for it twice, or does not ask for the user's name. */
function isSignInForm(form: Form, names: readonly string[]): boolean {
  const passwords = form.controls.filter(({ type }) => type === "password");
  const asked = typedFields(form).filter((name) => names.includes(name));
  return passwords.length === 1 && asked.length >= Math.min(2, names.length);
}

function requireAccepted(answer: Page, formPage?: Page): void {
  if (answer.status >= 400) throw new SignInError(`${describe(answer)}.${quote(answer, formPage)}`);
  if (answer.status === 307 || answer.status === 308) {
    throw new SignInError(
      `${describe(answer)}, which asks for the password again. The kit sends it once, so give the final address.`,
    );
  }
}

/** A mistyped field is caught here, where it costs the account no failed attempt. */
function chooseForm(page: Page, names: readonly string[]): Form {
  const forms = passwordForms(page.text, page.url);
  const lacking = ({ controls }: Form): string[] =>
    names.filter((name) => !controls.some((control) => control.name === name));
  const form = forms.find((each) => lacking(each).length === 0) ?? forms[0];
  const script = "If a script signs in, use login.post or login.command.";
  if (!form) {
    const hint = page.location
      ? "The kit follows no redirect to another host, nor a loop."
      : script;
    throw new SignInError(`${describe(page)}, with no form that holds a password. ${hint}`);
  }
  const where = `The form on ${page.url.pathname}`;
  if (form.method !== "POST") throw new SignInError(`${where} is not sent by POST. ${script}`);
  const typed = typedFields(form);
  const [unknown] = lacking(form);
  // Once all is filled in, a further field may be one that a script would add.
  if (unknown !== undefined && !typed.every((name) => names.includes(name))) {
    const hint = didYouMean(unknown, typed) || ` It asks for: ${typed.join(", ")}.`;
    throw new SignInError(`${where} has no field ${unknown}.${hint}`);
  }
  return form;
}

/** Reads a place such as `access_token`, `data.tokens[0]` or, as reports spell it, `body.token`. */
function valueAt(json: unknown, place: string): unknown {
  const steps = place.split(/[.[\]]+/).filter(Boolean);
  const read = (keys: string[]): unknown =>
    keys.reduce<unknown>(
      (value, key) => (isMap(value) || Array.isArray(value) ? Reflect.get(value, key) : undefined),
      json,
    );
  return read([place]) ?? read(steps) ?? (steps[0] === "body" ? read(steps.slice(1)) : undefined);
}
