import { expect, test } from "vitest";
import { Viewer } from "#main/station/viewer";
import { phoneHandlers } from "#main/web/phone-handlers";
import { METHODS } from "#shared/api/api";
import { openStation } from "#test/support/station";

async function attach() {
  const station = await openStation();
  const received = [];
  const viewer = new Viewer(station, { remote: false }, (message) => received.push(message));
  const targets = () => received.filter(({ topic }) => topic === "job").map(({ value }) => value.targetHz);
  return { station, viewer, received, targets };
}

test("a slow viewer gets the newest value, and no queue", async () => {
  const { station, viewer, targets } = await attach();
  for (const targetHz of [1e6, 2e6, 3e6]) await station.call("job.change", { targetHz });
  expect(targets()).toEqual([7.1e6]);
  viewer.receive({ seen: "job" });
  viewer.receive({ seen: "job" });
  expect(targets()).toEqual([7.1e6, 3e6]);
});

test("a reply comes after the changes that its request made", async () => {
  const { viewer, received, targets } = await attach();
  viewer.receive({ id: 1, method: "job.change", params: { targetHz: 14e6 } });
  await expect.poll(() => received.at(-1).kind).toBe("reply");
  expect(targets()).toEqual([7.1e6, 14e6]);
});

test.each([
  ["job.change", { targetHz: -1 }],
  ["plan.set", "everything"],
  ["constructor", {}],
])("%s with %j is refused", async (method, params) => {
  await expect((await openStation()).call(method, params)).rejects.toMatchObject({ code: "bad-request" });
});

test("every method of the api has a handler", async () => {
  const station = await openStation();
  station.add(phoneHandlers(station, ""));
  const unhandled = [];
  for (const name of [...Object.keys(METHODS), "no.such.method"]) {
    await station
      .call(name, Symbol())
      .catch(({ message }) => /There is no request/.test(message) && unhandled.push(name));
  }
  expect(unhandled).toEqual(["no.such.method"]);
});
