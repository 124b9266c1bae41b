import { expect, onTestFinished, test, vi } from "vitest";
import { quietApp, tick } from "../testing/app.ts";
import { timing } from "./timing.ts";

test.for([
  [undefined, "X-Response-Time"],
  [{ header: "X-Runtime" }, "X-Runtime"],
])("with %j, %s covers a handler that waits and then throws", async ([options, name]) => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(100);
  onTestFinished(() => clock.mockRestore());
  const { ask } = quietApp(timing(options), async () => {
    await tick();
    clock.mockReturnValue(150.5);
    throw new Error("x");
  });
  const { status, headers } = await ask();
  expect([status, headers.get(name)]).toEqual([500, "50.5ms"]);
});
