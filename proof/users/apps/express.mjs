// Notes behind express-session and a CSRF token. MISTAKE=read or write drops an ownership check.
import { csrfSync } from "csrf-sync";
import express from "express";
import session from "express-session";

const { MISTAKE, PORT = 3000, ALICE_PASSWORD, BOB_PASSWORD } = process.env;
const passwords = new Map([
  ["alice", ALICE_PASSWORD],
  ["bob", BOB_PASSWORD],
]);
const notes = new Map([
  ["1", { owner: "alice", text: "Buy a blue kettle" }],
  ["2", { owner: "bob", text: "Return the green ladle" }],
]);
const { csrfSynchronisedProtection, generateToken } = csrfSync({
  getTokenFromRequest: (req) => req.body?._csrf ?? req.get("X-CSRF-Token"),
});

function page(req, content) {
  const { user } = req.session;
  const greeting = user ? `<p>Signed in as ${user}</p>` : "";
  return `<!doctype html><meta name="csrf-token" content="${generateToken(req)}">
    <title>Notes</title>${greeting}${content}`;
}

function signInForm(req) {
  return `<form method="post"><input type="hidden" name="_csrf" value="${generateToken(req)}">
    <input name="username"><input type="password" name="password"><button>Sign in</button></form>`;
}

const ownNote = (action) => (req, res, next) => {
  res.locals.note = notes.get(req.params.id);
  const mayUse = MISTAKE === action || res.locals.note?.owner === req.session.user;
  if (res.locals.note && mayUse) next();
  else res.sendStatus(404);
};

const app = express();
app.use(express.urlencoded());
app.use(session({ secret: crypto.randomUUID(), resave: false, saveUninitialized: false }));
app.use(csrfSynchronisedProtection);

app.get("/", (req, res) => res.send(page(req, '<h1>Notes</h1><a href="/login">Sign in</a>')));
app.get("/login", (req, res) => res.send(page(req, signInForm(req))));
app.post("/login", (req, res) => {
  const { username, password } = req.body;
  if (!password || passwords.get(username) !== password)
    return res.send(page(req, `<p>Wrong name or password.</p>${signInForm(req)}`));
  req.session.regenerate(() => {
    req.session.user = username;
    res.redirect(303, "/notes");
  });
});

app.use(["/me", "/notes"], (req, res, next) => {
  res.set("Cache-Control", "no-store");
  if (req.session.user) next();
  else res.redirect("/login");
});
app.get("/me", (req, res) => res.json({ name: req.session.user }));
app.get("/notes", (req, res) => {
  const own = [...notes.values()].filter(({ owner }) => owner === req.session.user);
  res.send(
    page(req, `<h1>Your notes</h1><ul>${own.map(({ text }) => `<li>${text}`).join("")}</ul>`),
  );
});
app.get("/notes/:id", ownNote("read"), (req, res) =>
  res.send(page(req, `<h1>Note</h1><p>${res.locals.note.text}</p>`)),
);
app.delete("/notes/:id", ownNote("write"), (req, res) => {
  notes.delete(req.params.id);
  res.sendStatus(204);
});

app.use((error, _req, res, _next) => res.status(error.status ?? 500).send(error.message));
app.listen(PORT, "127.0.0.1");
