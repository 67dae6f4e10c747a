import { type Channel, HEARTBEAT_MS, type StationMessage, fromWire, toWire } from "#shared/api/channel";

const RETRY_MS = 1000;
const SILENCE_MS = 2.5 * HEARTBEAT_MS;

/** A WebSocket to the host that served this page, opened again whenever it closes or falls silent. */
export const webChannel: Channel = ({ onMessage, onBroken }) => {
  const url = `${location.origin.replace(/^http/, "ws")}/api${location.search}`;
  let socket: WebSocket;
  let timer: number | undefined;
  let overNetwork = true;
  let heardMs = 0;

  function after(delayMs: number, work: () => void): void {
    clearTimeout(timer);
    timer = window.setTimeout(work, delayMs);
  }

  function open(): void {
    socket = new WebSocket(url);
    socket.binaryType = "arraybuffer";
    socket.onclose = () => drop(RETRY_MS);
    socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
      const message = fromWire(new Uint8Array(data)) as StationMessage;
      if (message.kind === "ready") overNetwork = message.remote;
      heardMs = Date.now();
      if (overNetwork) after(SILENCE_MS, drop);
      else clearTimeout(timer);
      onMessage(message);
    };
    after(SILENCE_MS, drop);
  }

  function drop(retryMs = 0): void {
    socket.onclose = socket.onmessage = null;
    socket.close();
    onBroken();
    after(retryMs, open);
  }

  // A sleeping phone's timers stand still, so on waking only the clock tells how old the data is.
  document.addEventListener("visibilitychange", () => {
    if (overNetwork && !document.hidden && Date.now() - heardMs > SILENCE_MS) drop();
  });

  open();
  return (message) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(toWire(message) as Uint8Array<ArrayBuffer>);
  };
};
