import type { Field } from "../model/exchange.ts";
import { ancestorsOf, attribute, descendantsOf, type Element, elementsOf, textOf } from "./html.ts";

/** A form, as a browser would submit it when the user presses Enter. */
export interface Form {
  action: URL;
  /** `GET` or `POST`. */
  method: string;
  isMultipart: boolean;
  controls: Control[];
}

export interface Control {
  name: string;
  /** An input's type in lower case, or else the tag's name. */
  type: string;
  /** What it sends if nobody touches it. An unticked box sends nothing. */
  values: string[];
}

const CONTROL = /^(input|select|textarea|button)$/;

/** The forms of a page, by the HTML Standard's "constructing the entry list". */
export function readForms(html: string, page: URL): Form[] {
  const elements = elementsOf(html);
  const base = elements.find((each) => each.tagName === "base" && attribute(each, "href"));
  const baseUrl = URL.parse(attribute(base, "href") ?? "", page.href) ?? page;
  return [...controlsByForm(elements)].flatMap(([form, controls]) => {
    const submitter = controls.find((each) => /^(submit|image)$/.test(typeOf(each)));
    const setting = (name: string): string =>
      (attribute(submitter, `form${name}`) ?? attribute(form, name) ?? "").trim();
    const action = setting("action") ? URL.parse(setting("action"), baseUrl.href) : page;
    if (!action) return [];
    return {
      action,
      method: /^post$/i.test(setting("method")) ? "POST" : "GET",
      isMultipart: /^multipart\/form-data$/i.test(setting("enctype")),
      controls: controls.flatMap((element) => {
        const name = attribute(element, "name");
        return name ? { name, type: typeOf(element), values: valuesOf(element, submitter) } : [];
      }),
    };
  });
}

/** The forms that hold a password. The likeliest sign-in form is first: a sign-up form asks more. */
export function passwordForms(html: string, page: URL): Form[] {
  return readForms(html, page)
    .filter(({ controls }) => controls.some(({ type }) => type === "password"))
    .sort((one, other) => typedFields(one).length - typedFields(other).length);
}

/** The names of the fields that a user types into. */
export function typedFields({ controls }: Form): string[] {
  const typed = controls.filter(({ type }) => /^(text|email|tel|number|password)$/.test(type));
  return typed.map(({ name }) => name);
}

/** What the form sends once `typed` has been filled in. */
export function entriesOf({ controls }: Form, typed: Record<string, string> = {}): Field[] {
  const untouched = controls
    .filter(({ name }) => !Object.hasOwn(typed, name))
    .flatMap(({ name, values }) => values.map((value): Field => [name, value]));
  return [...untouched, ...Object.entries(typed)];
}

export function encodeEntries(
  entries: Field[],
  isMultipart = false,
): { type: string; body: string } {
  if (!isMultipart) {
    return { type: "application/x-www-form-urlencoded", body: `${new URLSearchParams(entries)}` };
  }
  const boundary = crypto.randomUUID();
  const parts = entries.map(([name, value]) => {
    const quoted = name.replace(/["\r\n]/g, encodeURIComponent);
    return `--${boundary}\r\nContent-Disposition: form-data; name="${quoted}"\r\n\r\n${value}\r\n`;
  });
  return {
    type: `multipart/form-data; boundary=${boundary}`,
    body: `${parts.join("")}--${boundary}--\r\n`,
  };
}

function controlsByForm(elements: readonly Element[]): Map<Element, Element[]> {
  const forms = elements.filter(({ tagName }) => tagName === "form");
  const owned = new Map(forms.map((form): [Element, Element[]] => [form, []]));
  // A form that opens between the rows of a table is left empty, and still owns what follows it.
  let inTable: Element | undefined;
  for (const element of elements) {
    if (element.tagName === "form")
      inTable = /^(table|tbody|tr)$/.test(element.parentNode?.nodeName ?? "") ? element : undefined;
    if (!CONTROL.test(element.tagName)) continue;
    const ancestors = ancestorsOf(element);
    if (
      isDisabled(element) ||
      ancestors.some((each) => each.tagName === "fieldset" && isDisabled(each))
    )
      continue;
    const id = attribute(element, "form");
    const form = id
      ? forms.find((each) => attribute(each, "id") === id)
      : (ancestors.find(({ tagName }) => tagName === "form") ?? inTable);
    if (form) owned.get(form)?.push(element);
  }
  return owned;
}

function isDisabled(element: Element): boolean {
  return attribute(element, "disabled") !== undefined;
}

function typeOf(element: Element): string {
  const usual = { input: "text", button: "submit" }[element.tagName];
  return usual ? attribute(element, "type")?.toLowerCase() || usual : element.tagName;
}

function valuesOf(element: Element, submitter: Element | undefined): string[] {
  const type = typeOf(element);
  const value = attribute(element, "value");
  if (type === "select") return selectedValues(element);
  if (type === "textarea") return [textOf(element).replaceAll("\n", "\r\n")];
  if (/^(checkbox|radio)$/.test(type))
    return attribute(element, "checked") === undefined ? [] : [value ?? "on"];
  if (/^(button|reset|image|file)$/.test(type)) return [];
  return type === "submit" && element !== submitter ? [] : [value ?? ""];
}

function selectedValues(select: Element): string[] {
  const options = descendantsOf(select).filter(
    (node): node is Element => node.nodeName === "option",
  );
  const selected = options.filter((option) => attribute(option, "selected") !== undefined);
  const single = selected.at(-1) ?? options.find((option) => !isDisabled(option));
  const chosen = attribute(select, "multiple") === undefined ? (single ? [single] : []) : selected;
  return chosen
    .filter((option) => !isDisabled(option))
    .map((option) => attribute(option, "value") ?? textOf(option).replace(/\s+/g, " ").trim());
}
