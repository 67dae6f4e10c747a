import { once } from "node:events";
import { SerialPort } from "serialport";
import { expect, onTestFinished, test } from "vitest";
import { Simulator } from "#main/simulator/simulator";
import { ptyFor } from "#test/support/pty";
import { socatPath } from "#test/support/tools";
import { hostOf } from "./host";

test("the rest of a reply waits for the next host", () => {
  const host = hostOf("h4");
  host.say("scan 7000000 7300000 11 1\r", 1);
  host.say("scan 7000000 7300000 11 3\r", 1);
  host.port.destroy();
  host.wait(1000);
  expect(String(host.simulator.connect().read())).toMatch(/^7000000 [^]*ch> $/);
});

test("unplugging closes the port, and the analyzer comes back as after power-on", () => {
  const { simulator, port, ask } = hostOf("h4");
  ask("pause");
  simulator.unplug();
  expect(port.destroyed).toBe(true);
  expect(() => simulator.connect()).toThrow("unplugged");
  simulator.plugIn();
  expect(simulator.state.running).toBe(true);
});

test.runIf(socatPath)("a pty reaches it through the serial binding", async () => {
  const pty = await ptyFor(new Simulator({ model: "v2" }));
  onTestFinished(pty.close);
  const port = new SerialPort({ path: pty.path, baudRate: 115_200 });
  port.write("\r");
  expect(String(await once(port, "data"))).toBe("2");
  await new Promise((resolve) => port.close(resolve));
});
