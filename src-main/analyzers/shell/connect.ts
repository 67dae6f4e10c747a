import type { Driver } from "../driver";
import type { Link } from "../link";
import { ShellDriver } from "./driver";
import { identify } from "./identify";
import { Shell } from "./shell";
import { StoredSweep } from "./stored-sweep";

export async function connectShell(link: Link): Promise<Driver> {
  const shell = new Shell(link);
  const identity = await identify(shell);
  try {
    // `cal` waits for the analyzer's own sweep to end, which takes many seconds at a narrow bandwidth.
    await shell.order("pause");
    const driver = new ShellDriver(shell, identity, await StoredSweep.read(shell, identity.method));
    await driver.readSettings();
    return driver;
  } catch (error) {
    link.send("\rresume\r");
    throw error;
  }
}
