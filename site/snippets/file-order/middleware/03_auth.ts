import type { Handler } from "vox-conformance/reference";

const auth: Handler = async (ctx, _req, res) => {
  res.header.add("X-Trace", "auth:in");
  await ctx.next();
  res.header.add("X-Trace", "auth:out");
};

export default auth;
