import { setTimeout as sleep } from "node:timers/promises";
import { reply } from "../probe.ts";

export const users = {
  alice: { headers: { Authorization: "Bearer s3cret" } },
  bob: { headers: { Authorization: "Bearer hunter2" } },
};
const NAMES = { "Bearer s3cret": "alice", "Bearer hunter2": "bob" };
const ITEMS = { alice: "blue kettle", bob: "green ladle" };

const profile = (user) => JSON.stringify({ user, item: ITEMS[user] });

/** Two users with a `/me` each. `handle` gives the body, or the status and the body, of other paths. */
export function twoUsers(handle, names = NAMES) {
  return async (req, res) => {
    const user = names[req.headers.authorization];
    if (req.url === "/")
      return reply(res, 200, user ? `<html><p>Signed in as ${user}</p><p>Home</p>` : "Home");
    if (!user) return reply(res, 401, "Unauthorized");
    const answer = (await handle(user, req)) ?? (req.url === "/me" ? profile(user) : [404]);
    reply(res, ...(Array.isArray(answer) ? answer : [200, answer]));
  };
}

export default {
  "users/second-user-signed-in": {
    options: { users, private: "/me" },
    app: (sound) => twoUsers(() => {}, sound ? NAMES : { "Bearer s3cret": "alice" }),
  },
  "users/answer-stays-private": {
    options: { users, private: "/me" },
    app(sound) {
      const cache = {};
      return twoUsers((user, { url }) => (cache[sound ? user + url : url] ??= profile(user)));
    },
  },
  "users/no-mix-up-at-once": {
    options: { users, private: "/me" },
    app(sound) {
      let latest;
      return twoUsers(async (user) => {
        latest = user;
        await sleep(20);
        return profile(sound ? user : latest);
      });
    },
  },
  "users/write-changes-nothing": {
    options: { users, guard: "/me", private: "DELETE /orders/7", allowWrites: true },
    app(sound) {
      let order = '{"id":7,"item":"blue kettle"}';
      return twoUsers((user, { method, url }) => {
        if (url !== "/orders/7") return;
        if (method === "DELETE" && !sound) order = undefined;
        return user === "alice" ? order : [403];
      });
    },
  },
};
