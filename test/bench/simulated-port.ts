// A simulator on a pty or behind a TCP bridge, in a process of its own as a real analyzer is. It tells its path, and ends with its parent.
import { Simulator } from "#main/simulator/simulator";
import { bridgeFor } from "#test/support/bridge";
import { ptyFor } from "#test/support/pty";

const [model, pointSeconds, over] = process.argv.slice(2);
const simulator = new Simulator({ model, pointSeconds: Number(pointSeconds) });
const port = await (over === "tcp" ? bridgeFor(() => simulator.connect()) : ptyFor(simulator));
process.once("disconnect", () => port.close().then(() => process.exit()));
process.send(port.path);
