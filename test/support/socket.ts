import { once } from "node:events";
import { WebSocket } from "ws";
import { fromWire, toWire } from "#shared/api/channel";

export const socketUrlOf = (pageUrl) => pageUrl.replace("http", "ws").replace("/?", "/api?");

/** A viewer without a page. One that does not `acknowledge` is stalled. */
export async function joinHost(pageUrl, { acknowledge = true, ...options } = {}) {
  const socket = new WebSocket(socketUrlOf(pageUrl), options);
  const viewer = { socket, topics: {}, counts: {}, request };
  const waiting = new Map();
  socket.on("message", (bytes) => {
    const message = fromWire(bytes);
    if (message.kind === "reply") waiting.get(message.id)?.(message);
    if (message.kind !== "topic") return;
    viewer.topics[message.topic] = message.value;
    viewer.counts[message.topic] = (viewer.counts[message.topic] ?? 0) + 1;
    if (acknowledge) socket.send(toWire({ seen: message.topic }));
  });
  await once(socket, "open");

  /** Gives `{reply}` or `{problem}`. */
  function request(method, params?) {
    const id = waiting.size;
    socket.send(toWire({ id, method, params }));
    return new Promise<any>((resolve) => waiting.set(id, resolve));
  }
  return viewer;
}
