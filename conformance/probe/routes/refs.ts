export { isNode, type Node } from "../openapi/nodes.ts";
