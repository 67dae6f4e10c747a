// A simulator on a pty, in a process of its own as a real analyzer is. It tells its path, and ends with its parent.
import { Simulator } from "#main/simulator/simulator";
import { ptyFor } from "#test/support/pty";

const [model, pointSeconds] = process.argv.slice(2);
const pty = await ptyFor(new Simulator({ model, pointSeconds: Number(pointSeconds) }));
process.once("disconnect", () => pty.close().then(() => process.exit()));
process.send(pty.path);
