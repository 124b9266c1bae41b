import { once } from "node:events";
import { createServer } from "node:http";
import { performPlan } from "../../run/perform.ts";
import { parseTarget } from "../../send/target.ts";
import { planPages } from "../plan.ts";

export const fence = (info, ...lines) => `\`\`\`${info}\n${lines.join("\n")}\n\`\`\`\n\n`;

/** Runs a page against a server that gives `reply`, and tells what the server was sent. */
export async function tryDocs(text, reply = {}, options = {}) {
  const sent = [];
  const server = createServer(async (req, res) => {
    let body = "";
    for await (const chunk of req.setEncoding("utf8")) body += chunk;
    const request = { line: `${req.method} ${req.url}`, headers: req.headers, body };
    sent.push(request);
    const answer = typeof reply === "function" ? await reply(request) : reply;
    const type = "json" in answer ? { "Content-Type": "application/json" } : {};
    res.writeHead(answer.status ?? 200, { ...type, ...answer.headers });
    res[answer.open ? "write" : "end"](answer.body ?? JSON.stringify(answer.json));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    const url = `http://127.0.0.1:${server.address().port}${options.prefix ?? ""}`;
    const target = parseTarget(url, { headers: options.headers, timeoutMs: options.timeoutMs });
    const plan = planPages([{ file: options.file ?? "api.md", text }], target, options);
    const { outcomes } = await performPlan(plan, { redact: (same) => same });
    const verdicts = outcomes.map(({ status }) => status).join(" ");
    return { sent, outcomes, verdicts, plan, ...plan.summarise(outcomes, (same) => same) };
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
