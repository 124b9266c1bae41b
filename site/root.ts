import { root } from "astro:config/server";
import { fileURLToPath } from "node:url";

/** For components: the project's folder. Their own `import.meta.url` moves when they are bundled. */
export const ROOT: string = fileURLToPath(root);
