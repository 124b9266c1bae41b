import { expect, test } from "vitest";
import { ruleIdOf } from "../../plan/select.ts";
import { probe } from "../testing/probe.ts";
import { RULES } from "./index.ts";

const files = import.meta.glob(["./*/*.ts", "!**/*.test.ts"], { import: "default", eager: true });
const topics = import.meta.glob("../testing/apps/*.ts", { import: "default", eager: true });
/**
 * By rule: `{ options, app(sound) }`. `options` may be a function, and `app` gives a listener or a
 * URL.
 */
const APPS = Object.assign({}, ...Object.values(topics));

test("each rule file is named by its id, and is in the list once", () => {
  const listed = RULES.map((rule) => [`./${rule.id}.ts`, rule]);
  expect(Object.fromEntries(listed)).toEqual(files);
  expect(listed).toHaveLength(Object.keys(files).length);
});

test.each(RULES.map(({ id }) => id))("%s fails a broken app and passes a sound one", async (id) => {
  expect(APPS[id], "Add its two apps to conformance/probe/testing/apps/").toBeDefined();
  const { app, options = {} } = APPS[id];
  const verdicts = async (sound) => {
    const given = typeof options === "function" ? await options() : options;
    const { checks } = await probe(await app(sound), { only: [id], ...given });
    return checks.filter((check) => ruleIdOf(check.id) === id).map(({ status }) => status);
  };
  const [broken, sound] = await Promise.all([verdicts(false), verdicts(true)]);
  expect(broken).toContain("failed");
  expect(sound).toContain("passed");
  expect(sound).not.toContain("failed");
});
