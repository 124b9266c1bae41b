import { STATUS_CODES } from "node:http";
import { compareResponse } from "../../conformance/compare/response.ts";
import {
  bodyText,
  type Exchange,
  type ExpectedResponse,
  type Field,
  type ReceivedResponse,
  valuesOf,
} from "../../conformance/model/exchange.ts";
import { parseMessages } from "../../conformance/model/messages.ts";
import { fillExchange, freshVariables } from "../../conformance/model/variables.ts";
import { startServer } from "../../conformance/run/start/server.ts";
import { Client } from "../../conformance/send/client.ts";
import { NoAnswer } from "../../conformance/send/no-answer.ts";
import { parseTarget } from "../../conformance/send/target.ts";
import { sendInTurn } from "../../conformance/suite/procedures/in-turn.ts";
import { InputError } from "../../conformance/text/input-error.ts";
import { buildGoHost } from "../go/build-host.ts";
import { voxAt } from "../go/vox.ts";
import { digest } from "../matrix/fingerprint.ts";
import { onFreePort } from "../matrix/launch.ts";
import { type Files, inWorkspace, under } from "../workspace/workspace.ts";
import { diffsOf, programOf, type Side, voxOf } from "./programs.ts";
import type { Answer, Recording, Revision } from "./revision.ts";

/** One version of one revision, which the host serves as the example `name`. */
interface Subject {
  name: string;
  vox: string;
  compiles: boolean;
  files: Files;
  exchanges: Exchange[];
}

const SIDES: Side[] = ["before", "after"];
const MAX_BODY_CHARACTERS = 400;

/** Runs both versions of each revision on Vox. It throws unless just the wrong one fails. */
export async function runRevisions(
  revisions: ReadonlyMap<string, Revision>,
): Promise<Map<string, Recording>> {
  const subjects = [...revisions].flatMap(([id, revision]) =>
    SIDES.map((side) => ({
      name: `${id}-${side}`,
      vox: voxOf(revision, side),
      compiles: revision[side]?.compiles ?? true,
      files: under(`${id}-${side}`, programOf(revision, side)),
      exchanges: exchangesOf(id, revision),
    })),
  );
  // Linking is most of the cost, so all that compile on one version of Vox share a host.
  const hosts = Map.groupBy(subjects, ({ name, vox, compiles }) => (compiles ? vox : name));
  const answers = new Map<string, Answer>();
  for (const group of hosts.values()) {
    for (const [name, answer] of await askHost(group)) answers.set(name, answer);
  }

  return new Map(
    Array.from(revisions, ([id, revision]) => {
      const answerOf = (side: Side): Recording[Side] => {
        const answer = answers.get(`${id}-${side}`) as Answer;
        if (answer.right !== (side === (revision.wrong ?? "before"))) {
          return { ...answer, vox: voxOf(revision, side) };
        }
        const verdict = answer.right ? "keeps the last exchange, and should not" : "is wrong";
        throw new InputError(`In the revision ${id}, "${side}" ${verdict}:\n${answer.text}`);
      };
      const { request } = exchangesOf(id, revision).at(-1) as Exchange;
      const { method, target, headers, body } = request;
      const recording = {
        fingerprint: digest(revision),
        diffs: diffsOf(revision),
        request: printMessage(`${method} ${target} HTTP/1.1`, headers, body),
        before: answerOf("before"),
        after: answerOf("after"),
      };
      return [id, recording];
    }),
  );
}

function exchangesOf(id: string, revision: Revision): Exchange[] {
  const messages = parseMessages(revision.exchanges, 1);
  const exchanges = messages.flatMap((message, at) => {
    const next = messages[at + 1];
    if (message.kind !== "request" || next?.kind !== "response") return [];
    return { line: message.line, request: message.request, response: next.response };
  });
  if (exchanges.length > 0 && exchanges.length * 2 === messages.length) return exchanges;
  throw new InputError(`In the revision ${id}, "exchanges" must be pairs of request and response.`);
}

function askHost(subjects: Subject[]): Promise<[name: string, answer: Answer][]> {
  const { name, vox, compiles } = subjects[0] as Subject;
  const examples: Files = Object.assign({}, ...subjects.map(({ files }) => files));
  return inWorkspace({}, async (scratch) => {
    const host = { name: "vox", profile: "vox", examples } as const;
    const built = await buildGoHost(voxAt(vox), host, scratch, false).catch((error: Error) => {
      const [complaint] = /\w+\.go:\d+:.*/.exec(error.message) ?? [];
      if (compiles || !complaint) throw error;
      return { complaint };
    });
    if ("unavailable" in built) throw new InputError(built.unavailable);
    if ("complaint" in built) {
      return [[name, { kind: "compiler-error", text: built.complaint, right: false }]];
    }

    const { url, start } = await onFreePort(built.command);
    const server = await startServer(start, parseTarget(url, { timeoutMs: 30_000 }), 120_000);
    try {
      const answers: [string, Answer][] = [];
      for (const subject of subjects) answers.push([subject.name, await ask(url, subject)]);
      return answers;
    } finally {
      await server.stop();
    }
  });
}

async function ask(url: string, { name, exchanges }: Subject): Promise<Answer> {
  const headers: Field[] = [["X-Conformance-Example", name]];
  const client = new Client(parseTarget(url, { timeoutMs: 30_000, headers }));
  const variables = freshVariables();
  try {
    await sendInTurn(client, { exchanges: exchanges.slice(0, -1), variables, times: 1 }).catch(
      (error: Error) => {
        throw new InputError(`The set-up of ${name} failed. ${error.message}`);
      },
    );
    const { request, response } = fillExchange(exchanges.at(-1) as Exchange, variables);
    const received = await client.send(request);
    const right = compareResponse(response, received).length === 0;
    return { kind: "response", text: printResponse(received, response), right };
  } catch (error) {
    if (!(error instanceof NoAnswer) || error.kind !== "closed") throw error;
    return { kind: "no-response", text: error.message, right: false };
  } finally {
    client.close();
  }
}

/** Only the parts that the exchange is about, so that a date or a whole page hides nothing. */
function printResponse(received: ReceivedResponse, expected: ExpectedResponse): string {
  const headers = [...new Set(expected.headers.map(([name]) => name))].flatMap((name) =>
    valuesOf(received.headers, name).map((value): Field => [name, value]),
  );
  const body = expected.body === undefined ? "" : bodyText(received).trimEnd();
  const shown = body.length > MAX_BODY_CHARACTERS ? `${body.slice(0, MAX_BODY_CHARACTERS)}…` : body;
  return printMessage(
    `HTTP/1.1 ${received.status} ${STATUS_CODES[received.status]}`,
    headers,
    shown,
  );
}

function printMessage(start: string, headers: Field[], body: string): string {
  const lines = headers.map(([name, value]) => `${name}: ${value}`);
  return [start, ...lines, ...(body ? ["", body] : [])].join("\n");
}
