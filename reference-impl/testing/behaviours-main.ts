import { listen } from "../adapters/listen.ts";
import { chain, logger } from "../middleware/index.ts";
import { quietApp, tick } from "./app.ts";
import { CATCHING, ENDLESS, NEXT, OTHER } from "./behaviours.ts";

// Serves one generated app after another, in a process that is as easy to end as a user's.

const BEHAVIOURS = { ...NEXT, ...CATCHING, ...OTHER, ...ENDLESS };
let run;

function handlerOf(behaviours, run) {
  let runs = 0;
  return async (ctx, req, res) => {
    run.mostRuns = Math.max(run.mostRuns, ++runs);
    for (const behaviour of behaviours) await BEHAVIOURS[behaviour]({ ctx, req, res, run });
  };
}

const ANSWERS = {
  build({ route, middleware, brokenLog }) {
    const { app, errors } = quietApp();
    const started = Promise.withResolvers();
    run = { app, errors, started: started.promise, over: false, thrown: 0, mostRuns: 0 };
    const handlers = (list) => list.map((behaviours) => handlerOf(behaviours, run));
    if (brokenLog) {
      app.use(logger({ write: () => Promise.reject(new Error("The disk is full.")) }));
      app.onError = (error) => Promise.reject(errors.push(error));
    }
    app.route("*", "/", chain(...handlers(route)));
    for (const handler of handlers(middleware)) app.use(handler);
    const handle = app.handle.bind(app);
    app.handle = (transport) => {
      started.resolve({ handled: handle(transport) });
      return Promise.resolve();
    };
    return server.port;
  },

  fetch({ method, body }) {
    run.client = new AbortController();
    const init = { method, body, headers: { "Content-Type": "application/json" } };
    run.answered = run.app
      .fetch(new Request("http://test/", { ...init, signal: run.client.signal }))
      .then((response) => response.body?.pipeTo(new WritableStream()))
      .catch(() => {});
  },

  started: () => run.started.then(() => {}),
  over: () => void Object.assign(run, { over: true }),
  answered: () => run.answered,
  leave: () => run.client.abort(),

  async outcome() {
    await (await run.started).handled;
    for (let turn = 0; turn < 3; turn++) await tick();
    const heard = new Set(run.errors.filter(({ message }) => message === "thrown by the app"));
    return { thrown: run.thrown, heard: heard.size, mostRuns: run.mostRuns };
  },
};

console.error = () => {};
const server = await listen((...pair) => run.app.serveHTTP(...pair), "localhost:0");
process.on("disconnect", () => process.exit());
process.on("message", async ([name, value]) => process.send([await ANSWERS[name](value)]));
process.send("ready");
