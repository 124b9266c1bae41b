import { randomUUID } from "node:crypto";

// The parts that generated apps are built from.

/** Some have words that a list of sign-in paths would match. */
export const PATHS = [
  "/admin",
  "/authors/2",
  "/login-history",
  "/api/orders/7",
  "/konto",
  "/auth/devices",
  "/%E8%B4%A6%E6%88%B7",
];

export const LANGUAGES = {
  English: {
    title: "Your orders",
    intro: "Everything that you have bought this year is listed here.",
    signIn: "Please sign in",
    name: "Alice Archer",
    guest: "guest",
    items: ["blue kettle", "red teapot", "no invalid token"],
    others: ["sample mug"],
  },
  German: {
    title: "Ihre Bestellungen",
    intro: "Hier steht alles, was Sie gekauft haben.",
    signIn: "Bitte melden Sie sich an",
    name: "Jörg Müller",
    guest: "Gast",
    items: ["blauer Kessel", "große Teekanne"],
    others: ["Probetasse"],
  },
  Chinese: {
    title: "我的订单",
    intro: "这里列出您今年购买的所有商品。",
    signIn: "请先登录",
    name: "王小明",
    guest: "访客",
    items: ["蓝色水壶", "红色茶壶"],
    others: ["样品杯"],
  },
};

export const LAYOUTS = {
  semantic: (main) =>
    `<!doctype html><html><head><title>Shop</title></head><body><nav><a href="/">Home</a> <a href="/help">Help</a></nav><main>${main}</main><footer>Shop Limited, 1 High Street</footer></body></html>`,
  divs: (main) =>
    `<html><body><div class="top"><div>Shop for kettles and teapots</div><a href="/login">Account</a></div><div class="page">${main}</div><script nonce="${randomUUID()}">start()</script></body></html>`,
  table: (main) =>
    `<html><body><table><tr><td>Shop menu</td><td>${main}</td></tr></table></body></html>`,
  none: (main) => main,
};

export const json = (value) => ["application/json", JSON.stringify(value)];
const each = (items, write) => items.map(write).join("");
/** JSON as it is written into a script, with all but ASCII escaped. */
export const inScript = (value) =>
  JSON.stringify(value).replace(
    /[^ -~]|</g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** Each gives a type and a body, for the data `{ name, items }` and the words of a language. */
export const CONTENTS = {
  record: ({ name, items }) => json({ user: name, orders: items }),
  list: ({ name, items }) => json(items.map((item, id) => ({ id, item, buyer: name }))),
  envelope: ({ name, items }) =>
    json({ code: 0, msg: "OK", data: { name, items }, at: new Date(), trace: randomUUID() }),
  table: ({ name, items }, { title, intro }, html) =>
    html(
      `<h1>${title}</h1><p>${intro}</p><table><tr><th>Nr</th><th>Item</th></tr>${each(items, (item) => `<tr><td>${name}</td><td>${item}</td></tr>`)}</table>`,
    ),
  cards: ({ name, items }, { title }, html) =>
    html(
      `<h1>${title}</h1><div class="who">${name}</div>${each(items, (item) => `<div class="card">${item}</div>`)}<input type="hidden" value="${randomUUID()}">`,
    ),
  script: ({ name, items }, { title }, html) =>
    html(
      `<h1>${title}</h1><div id="root"></div><script>window.DATA = ${inScript({ name, items })};</script>`,
    ),
  text: ({ name, items }, { title, intro }) => [
    "text/plain",
    `${title}: ${name}\n${intro}\n${items.join("\n")}`,
  ],
  csv: ({ name, items }) => [
    "text/csv",
    `buyer,item\n${each(items, (item) => `${name},${item}\n`)}`,
  ],
  xml: ({ name, items }) => [
    "application/xml",
    `<?xml version="1.0"?><orders><buyer>${name}</buyer>${each(items, (item) => `<item>${item}</item>`)}</orders>`,
  ],
};

const redirect = (Location) => () => [302, "text/html", "<p>Found</p>", { Location }];
export const signInForm = (words, extra = "") =>
  `<p>${words.signIn}</p><form method="post">${extra}<input name="u"><input type="password" name="p"></form>`;

/** Each gives a status, a type, a body and headers. */
export const REFUSALS = {
  "401": ({ signIn }) => [401, "text/plain", signIn],
  "403 as JSON": ({ signIn }) => [
    403,
    ...json({ code: 403, msg: signIn, data: null, at: new Date() }),
  ],
  "403 under the page's heading": ({ title, intro, signIn }, html) => [
    403,
    ...html(`<h1>${title}</h1><p>${intro}</p><p>${signIn}</p>`),
  ],
  "404": () => [404, "text/plain", "Not here"],
  "400": ({ signIn }) => [400, ...json({ detail: signIn })],
  "redirect to the form": redirect("/entrar?next=back"),
  "redirect home": redirect("/"),
  "redirect to another site": redirect("https://id.example.invalid/start"),
  "200 with a link": ({ signIn }, html) => [200, ...html(`<a href="/entrar">${signIn}</a>`)],
  "200 with a link under the page's heading": ({ title, intro, signIn }, html) => [
    200,
    ...html(`<h1>${title}</h1><p>${intro}</p><a href="/entrar">${signIn}</a>`),
  ],
  "200 with the form": (words, html) => [200, ...html(signInForm(words))],
  "200 with a sentence": ({ signIn }) => [200, "text/plain", signIn],
  "200 with {}": () => [200, ...json({})],
  "200 with ok: false": () => [200, ...json({ ok: false })],
  "200 in the envelope": ({ signIn }) => [
    200,
    ...json({ code: 1001, msg: signIn, data: null, at: new Date(), trace: randomUUID() }),
  ],
};

export const CREDENTIALS = {
  bearer: ["Authorization", "Bearer k3y-of-alice"],
  jwt: ["Authorization", "Bearer eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJhbm4ifQ.c2lnbmVk"],
  basic: ["Authorization", `Basic ${btoa("ann:hunter2")}`],
  cookie: ["Cookie", "sid=s3ss10n"],
  key: ["X-Key", "sk_live_4eC39HqLyjWDarjt"],
};
