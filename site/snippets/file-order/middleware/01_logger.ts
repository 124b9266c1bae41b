import type { Handler } from "vox-conformance/reference";

const logger: Handler = async (ctx, _req, res) => {
  res.header.add("X-Trace", "logger:in");
  await ctx.next();
  res.header.add("X-Trace", "logger:out");
};

export default logger;
