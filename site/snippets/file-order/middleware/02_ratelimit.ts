import type { Handler } from "vox-conformance/reference";

const ratelimit: Handler = async (ctx, _req, res) => {
  res.header.add("X-Trace", "ratelimit:in");
  await ctx.next();
  res.header.add("X-Trace", "ratelimit:out");
};

export default ratelimit;
