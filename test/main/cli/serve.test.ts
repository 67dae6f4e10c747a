import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { Simulator } from "#main/simulator/simulator";
import { FEEDPOINT, expectRefusal } from "#test/support/cli";
import { scratchFolder } from "#test/support/folders";
import { startHost } from "#test/support/host";
import { ptyFor } from "#test/support/pty";
import { joinHost } from "#test/support/socket";
import { socatPath } from "#test/support/tools";

test("what is wrong with the settings is told where there may be no window", async () => {
  const home = scratchFolder();
  writeFileSync(join(home, "settings.json"), "{");
  const { output, stop } = await startHost(home, ["--json"]);
  await stop();
  expect(JSON.parse(output()).warnings).toEqual([
    { code: "settings-wrong-format", message: expect.stringContaining("settings.json") },
  ]);
});

test("an empty address is refused, since the system would take it for all of them", async () => {
  await expectRefusal(["serve", "--listen", "", "--http-port", "x"], /--listen.*is invalid/);
});

test.runIf(process.platform === "linux")("without a browser to open, it says so and goes on", async () => {
  const env = { FEEDPOINT_HOME: scratchFolder(), PATH: scratchFolder() };
  const child = spawn(process.execPath, [FEEDPOINT, "serve", "--http-port", "0", "--open"], { env });
  onTestFinished(() => void child.kill("SIGKILL"));
  const [[announcement], [complaint]] = await Promise.all([once(child.stdout, "data"), once(child.stderr, "data")]);
  expect(String(complaint)).toMatch(/No browser could be opened/);
  const viewer = await joinHost(/http\S+/.exec(String(announcement))[0]);
  expect((await viewer.request("analyzer.connect", { path: "demo" })).problem).toBeUndefined();
});

describe.runIf(socatPath)("it leaves the analyzer as it was found", () => {
  async function sweeping(options?) {
    const simulator = new Simulator({ model: "original" });
    const found = { ...simulator.state };
    const port = await ptyFor(simulator);
    onTestFinished(port.close);
    const host = await startHost(scratchFolder(), ["--port", port.path], options);
    onTestFinished(() => host.stop("SIGKILL"));
    const viewer = await joinHost(host.url);
    await expect.poll(() => viewer.topics.view).toBeDefined();
    expect(simulator.state).not.toEqual(found);
    return { ...host, viewer, simulator, found, ended: once(host.child, "close") };
  }

  test("after a second Ctrl-C", async () => {
    const { child, viewer, simulator, found, ended } = await sweeping();
    child.kill("SIGINT");
    await once(viewer.socket, "close");
    child.kill("SIGINT");
    await ended;
    expect(simulator.state).toEqual(found);
  });

  test("after a fault of its own", async () => {
    const bug = join(scratchFolder(), "bug.mjs");
    writeFileSync(bug, 'process.on("SIGUSR2", () => Promise.reject(new Error("a bug")));');
    const { child, output, simulator, found, ended } = await sweeping({
      nodeFlags: ["--import", pathToFileURL(bug).href],
    });
    child.kill("SIGUSR2");
    expect([(await ended)[0], simulator.state]).toEqual([1, found]);
    expect(output()).toMatch(/feedpoint: a bug\n$/);
  });
});
