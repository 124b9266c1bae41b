import { Application } from "../index.ts";

/** An app that prints nothing, with the errors that it reports in `errors`. */
export function quietApp(...middleware) {
  const app = new Application();
  const errors = [];
  app.setConfig("logging:disable", "true");
  app.onError = (error) => void errors.push(error);
  for (const handler of middleware) app.use(handler);
  return { app, errors, ask: (path = "/", init = {}) => ask(app, path, init) };
}

async function ask(app, path, init) {
  const response = await app.fetch(new Request(`http://test${path}`, { duplex: "half", ...init }));
  return { status: response.status, headers: response.headers, text: await response.text() };
}

export const tick = () => new Promise((resolve) => setImmediate(resolve));
