import { type Channel, type StationMessage, fromWire, toWire } from "#shared/api/channel";
import type { Desktop } from "#shared/api/desktop";

/** The Electron shell; undefined in a browser. */
export const desktop = (globalThis as { feedpointDesktop?: Desktop }).feedpointDesktop;

export const desktopChannel: Channel | undefined =
  desktop &&
  (({ onMessage }) => {
    const send = desktop.connect((bytes) => onMessage(fromWire(bytes) as StationMessage));
    return (message) => send(toWire(message));
  });
