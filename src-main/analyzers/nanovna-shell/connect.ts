import type { Driver } from "../driver";
import { type Link, REPLY_MS } from "../link";
import { retrying } from "../retry";
import { Bandwidth } from "./bandwidth";
import { ShellDriver } from "./driver";
import { identifyShell, recognise } from "./identify";
import { Shell } from "./shell";
import { StoredSweep } from "./stored-sweep";

export async function connectShell(link: Link): Promise<Driver> {
  const shell = new Shell(link);
  const recognition = await recognise(shell);
  try {
    await shell.order("pause");
    const bandwidth = new Bandwidth(shell, recognition.commands.has("bandwidth"));
    await bandwidth.read();
    // `cal` waits for the end of the analyzer's own sweep, which takes most of a minute at the narrowest bandwidth.
    await retrying(shell, (tryNumber) => shell.ask("cal", REPLY_MS + (tryNumber === 1 ? bandwidth.ownSweepMs : 0)));

    const identity = await identifyShell(shell, recognition);
    const driver = new ShellDriver(shell, identity, bandwidth, await StoredSweep.read(shell, identity.method));
    await driver.readSettings();
    return driver;
  } catch (error) {
    link.send("\rresume\r");
    throw error;
  }
}
