import { resolve } from "node:path";
import { addAdmin, sessions, users } from "./accounts.ts";
import { models, settings } from "./models.ts";
import { Attempts } from "./password.ts";
import { allModels, newAdmin } from "./routes.ts";
import { openSqlite } from "./sqlite.ts";

const address = process.env.ADMIN_ADDRESS || "localhost:3000";
const file = resolve(process.env.ADMIN_DATABASE || "admin.db");
/** Requests in flight get this long to finish when the program is stopped. */
const GRACE_MS = 8000;

async function start(args: string[]): Promise<void> {
  if (args.length > 0 && (args.length !== 2 || args[0] !== "add-admin")) {
    throw new Error("Usage: node app.ts [add-admin NAME]");
  }
  const all = allModels(settings, models);
  const store = await openSqlite(file, [...all, sessions]).catch((error: Error) => {
    throw new Error(`${file}: ${error.message}`);
  });
  if (args.length > 0) {
    const name = args[1]?.trim() ?? "";
    return console.log(`Added ${name}, with the password ${await addAdmin(store, name)}`);
  }

  const backend = { store, attempts: new Attempts() };
  const server = await newAdmin(settings, all, () => backend).run(address);
  // Node then ends by itself and closes the database, which moves the write-ahead log into the file.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => server.close(GRACE_MS));
  console.log(server.url + settings.prefix);
  if ((await store.count(users, { limit: 1 })) === 0) {
    console.log("There are no users yet. Add one with: node app.ts add-admin NAME");
  }
}

try {
  await start(process.argv.slice(2));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
