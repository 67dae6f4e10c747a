import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Duplex } from "node:stream";
import { socatPath } from "./tools";

/**
 * A serial port with a simulator, or any stream, behind it. The port vanishes when the stream closes, as it does when
 * a simulator is unplugged. Pass an earlier port's `path` to bring that port back.
 */
export async function ptyFor(device, { path = join(tmpdir(), `feedpoint-pty-${randomUUID()}`) } = {}) {
  const socat = spawn(socatPath, ["-d", "-d", `pty,rawer,link=${path}`, "stdio"]);
  const exited = once(socat, "close");
  await ready(socat);

  const wire = device instanceof Duplex ? device : device.connect();
  // Writing races with either side going away, which is what some tests are about.
  for (const stream of [wire, socat.stdin]) stream.on("error", () => {});
  socat.stdout.pipe(wire, { end: false });
  wire.pipe(socat.stdin, { end: false });
  wire.once("close", () => socat.kill());

  async function close() {
    wire.destroy();
    socat.kill();
    socat.stdout.resume();
    await exited;
  }
  return { path, close };
}

function ready(socat) {
  return new Promise<void>((resolve, reject) => {
    let log = "";
    socat.stderr.on("data", (text) => {
      log += text;
      if (log.includes("starting data transfer loop")) resolve();
    });
    socat.once("close", () => reject(new Error(`socat made no port:\n${log}`)));
  });
}
