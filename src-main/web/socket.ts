import type { WebSocket } from "ws";
import { HEARTBEAT_MS, type StationMessage, fromWire, toWire } from "#shared/api/channel";
import type { Station } from "../station/station";
import { Viewer } from "../station/viewer";

/** Far more than a finger on a slider sends, for one heartbeat. */
const MOST_REQUESTS = 200;
const MOST_UNSENT_BYTES = 256 * 2 ** 20;
const MOST_REMOTE_UNSENT_BYTES = 32 * 2 ** 20;

/** A phone that has gone to sleep never closes its socket. */
const MOST_SILENT_BEATS = 15;

const POLICY_VIOLATION = 1008;

/** The topics that carry sweeps. Each of their values is encoded once, however many viewers there are. */
const LARGE_TOPICS = ["view", "arriving"];
const encoded = new WeakMap<object, Uint8Array>();

/** Joins a WebSocket to the station, and drops it when it misbehaves or falls silent. */
export function attachViewer(socket: WebSocket, station: Station, remote: boolean): void {
  const mostUnsentBytes = remote ? MOST_REMOTE_UNSENT_BYTES : MOST_UNSENT_BYTES;
  const send = (message: StationMessage): void => {
    if (socket.bufferedAmount > mostUnsentBytes) socket.terminate();
    else socket.send(bytesOf(message));
  };
  const viewer = new Viewer(station, { remote }, send);

  let silentBeats = 0;
  const heartbeat = setInterval(() => {
    viewer.requests = 0;
    if (++silentBeats > MOST_SILENT_BEATS) return socket.terminate();
    socket.ping();
    if (remote) send({ kind: "heartbeat" });
  }, HEARTBEAT_MS);

  socket.on("pong", () => (silentBeats = 0));
  socket.on("message", (data) => {
    if (socket.readyState !== socket.OPEN) return;
    if (!viewer.receive(fromWire(data))) socket.close(POLICY_VIOLATION, "Not a Feedpoint message");
    else if (remote && viewer.requests > MOST_REQUESTS) socket.close(POLICY_VIOLATION, "Too many messages");
  });
  socket.on("error", () => socket.terminate());
  socket.on("close", () => {
    clearInterval(heartbeat);
    viewer.close();
  });
}

function bytesOf(message: StationMessage): Uint8Array {
  const value = message.kind === "topic" && LARGE_TOPICS.includes(message.topic) ? message.value : undefined;
  if (!(value instanceof Object)) return toWire(message);
  const bytes = encoded.get(value) ?? toWire(message);
  encoded.set(value, bytes);
  return bytes;
}
