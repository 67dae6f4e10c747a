import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { createServer } from "node:net";

/**
 * A TCP bridge on loopback. `open` gives the stream behind it, anew for each client, who throws out the one before as
 * with ser2net. Pass an earlier bridge's `port` to bring that bridge back.
 */
export async function bridgeFor(open, { port = 0 } = {}) {
  let socket;
  const server = createServer({ noDelay: true }, (client) => {
    socket?.destroy();
    socket = client;
    const device = open(client.on("error", () => {}));
    if (!device) return;
    client.on("data", (bytes) => device.destroyed || device.write(bytes));
    device.on("data", (bytes) => client.writable && client.write(bytes));
    device.on("close", () => client.destroy());
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = server.address();
  return {
    server,
    port: address.port,
    path: `tcp://127.0.0.1:${address.port}`,
    /** As when Wi-Fi fails for a moment: the analyzer keeps its power. */
    reset: () => socket.resetAndDestroy(),
    async close() {
      socket?.destroy();
      if (server.listening) await once(server.close(), "close");
    },
  };
}

/** For virtual time, which must stand still while the system has a bridge's bytes, or its opening or closing, in hand. */
export function watchTraffic({ server }) {
  let ends = [];
  const closed = new WeakSet();
  const add = (socket) => ends.push(socket.on("close", () => closed.add(socket)));
  const onClient = ({ socket }) => {
    ends = [];
    add(socket);
  };
  subscribe("net.client.socket", onClient);
  server.on("connection", add).on("close", () => unsubscribe("net.client.socket", onClient));

  return function isInFlight() {
    if (ends.every((end) => closed.has(end))) return false;
    const [host, bridge] = ends;
    if (!bridge || host.connecting || ends.some((end) => !end.writable)) return true;
    return host.bytesWritten !== bridge.bytesRead || bridge.bytesWritten !== host.bytesRead;
  };
}
