import { bodyText } from "../../../model/exchange.ts";
import { UNKNOWN_PATH } from "../../client/client.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { gatherErrors } from "../../context/pages.ts";
import type { Rule } from "../../context/rule.ts";

/** A frame as Node, Python, Go, Java, .NET, PHP and Ruby print it, also inside JSON or HTML. */
const FRAME = new RegExp(
  [
    String.raw`(\s|&nbsp;)at [^\n]{0,200}?[/\\:][\w.-]{1,80}:\d+:\d+(?![\d.:+Z-])(?<!\d\d:\d\d:\d\d)`,
    String.raw`Traceback \(most recent call last\)|class="traceback`,
    String.raw`goroutine \d+ \[running\]|\.go:\d+ \+0x`,
    String.raw`at [\w.$<>]{1,200}\(\w{1,80}\.(java|kt|scala):\d+\)`,
    String.raw`\.cs:line \d+|\.php\(\d+\): |\.rb:\d+:in `,
  ].join("|"),
);
const SEARCHED_BYTES = 64 * 1024;

export default {
  id: "errors/no-stack-trace",
  level: "SHOULD",
  sentence: "No error shows a stack trace.",
  fix: "Make the error middleware log the stack, and send a short message. Many frameworks show the stack only outside production mode.",
  page: "/conformance/probe-rules/#errors",
  scope: "app",
  phase: "review",
  async check(app) {
    const { client } = app;
    await gatherErrors(app);
    // A broken escape makes many routers throw, so it shows an error page with no help from the
    // app.
    if (client.isAnswerable({ path: UNKNOWN_PATH }))
      await client.sendOnce({ path: `${UNKNOWN_PATH}%zz`, synthetic: true });
    const errors = client.seen.filter(({ status }) => status >= 400 && status !== 429);
    if (errors.length === 0) throw new CheckSkipped("The run saw no error. Name one with --error.");
    const bad = errors.find((error) =>
      FRAME.test(bodyText({ ...error, body: error.body.subarray(0, SEARCHED_BYTES) })),
    );
    if (!bad) return;
    const message = `The ${bad.status} from ${bad.request.path} holds a stack trace, which shows the app's files and libraries.`;
    throw client.failure(bad.request, message);
  },
} satisfies Rule;
