import { once } from "node:events";
import { connect } from "node:net";
import { execa } from "execa";
import { inRounds, median, ratios, spread, table } from "./figures.ts";
import { NODE, USER } from "./workshop.ts";

/** Each row's program in `servers.ts`. The first is measured twice, to show the noise. */
const SERVERS = {
  "`node:http`": "node:http",
  "`node:http` again": "node:http",
  "The TypeScript twin": "reference",
  "The TypeScript twin, 1,000 routes": "reference, 1,000 routes",
  Fastify: "Fastify",
  Hono: "Hono",
  Koa: "Koa",
};

/** Fresh processes each round, since two runs of one program can be compiled differently. */
const ROUNDS = 7;
const CONNECTIONS = 50;
const WARM_UP_REQUESTS = 15_000;
/** Short turns, so that a slow second of the machine weighs on every server. */
const TURNS = 10;
const TURN_REQUESTS = 2000;

const REQUEST = "GET /hello/Ada HTTP/1.1\r\nHost: localhost\r\n\r\n";
const ANSWER =
  /^HTTP\/1\.1 200 (?=.*\nx-response-time: )(?=.*\ncontent-type: text\/plain).*\nHello, Ada!$/is;

interface Server {
  /** Sends that many requests, and gives the server's CPU time for each, in microseconds. */
  serve(requests: number): Promise<number>;
  stop(): Promise<unknown>;
}

async function start(program: string): Promise<Server> {
  const child = execa(NODE, ["servers.js", program], { cwd: USER, ipc: true, reject: false });
  const [url] = await Promise.race([once(child.stdout, "data"), child.then(() => [])]);
  if (!url) throw new Error(`${program} did not start:\n${(await child).stderr}`);
  const port = Number(new URL(String(url)).port);
  const cpuTime = async (): Promise<number> =>
    Number((await Promise.all([child.getOneMessage(), child.sendMessage("cpu")]))[0]);

  /** One connection, which asks again as each answer arrives. */
  const visit = (times: number): Promise<void> =>
    new Promise((resolve, reject) => {
      const socket = connect(port, "127.0.0.1").setEncoding("latin1");
      socket.on("error", reject).on("close", () => reject(new Error(`${program} hung up.`)));
      socket.on("data", (answer: string) => {
        if (!ANSWER.test(answer)) socket.destroy(new Error(`${program} answered:\n${answer}`));
        else if (--times > 0) socket.write(REQUEST);
        else socket.end(resolve);
      });
      socket.write(REQUEST);
    });

  return {
    async serve(requests) {
      const before = await cpuTime();
      await Promise.all(Array.from({ length: CONNECTIONS }, () => visit(requests / CONNECTIONS)));
      return ((await cpuTime()) - before) / requests;
    },
    stop() {
      child.kill();
      return child;
    },
  };
}

async function round(): Promise<number[]> {
  const servers: Server[] = [];
  try {
    for (const program of Object.values(SERVERS)) servers.push(await start(program));
    for (const server of servers) await server.serve(WARM_UP_REQUESTS);
    const turns = servers.map((server, at) => [at, () => server.serve(TURN_REQUESTS)]);
    const samples = await inRounds<number>(TURNS, Object.fromEntries(turns));
    return [...samples.values()].map(median);
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}

export async function benchThroughput(): Promise<string[]> {
  const rounds: number[][] = [];
  while (rounds.length < ROUNDS) rounds.push(await round());
  const names = Object.keys(SERVERS);
  const costsOf = (name: string): number[] =>
    rounds.map((costs) => costs[names.indexOf(name)] ?? 0);
  const against = (name: string, other: string): string =>
    name === other ? "1" : spread(ratios(costsOf(other), costsOf(name)), 2);
  return [
    "### The TypeScript twin",
    table(
      ["Server", "CPU µs a request", "Speed against `node:http`", "Speed against the twin"],
      names.map((name) => [
        name,
        spread(costsOf(name), 1),
        against(name, "`node:http`"),
        against(name, "The TypeScript twin"),
      ]),
    ),
  ];
}
