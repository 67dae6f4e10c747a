import { ExtensionCodec, decode, encode } from "@msgpack/msgpack";
import { z } from "zod";
import type { Warning } from "../rf/problem";

// What passes over either channel, Electron's IPC or a WebSocket.

export const viewerMessageSchema = z.union([
  z.object({ id: z.number(), method: z.string().max(100), params: z.unknown().optional() }),
  /** The viewer has dealt with a topic's value, and is ready for the next. */
  z.object({ seen: z.string().max(100) }),
]);

export type ViewerMessage = z.infer<typeof viewerMessageSchema>;

export type StationMessage =
  | { readonly kind: "reply"; readonly id: number; readonly reply?: unknown; readonly problem?: Warning }
  | { readonly kind: "topic"; readonly topic: string; readonly value?: unknown }
  /** Every topic has been sent once. */
  | { readonly kind: "ready"; readonly remote: boolean }
  | { readonly kind: "heartbeat" };

/** A viewer on a network that misses two of these takes the link for dead. */
export const HEARTBEAT_MS = 2000;

interface ChannelEvents {
  readonly onMessage: (message: StationMessage) => void;
  /** The channel mends itself; every topic is then sent again. */
  readonly onBroken: () => void;
}

/** Opens a window's end of a channel, and gives the function that sends. */
export type Channel = (events: ChannelEvents) => (message: ViewerMessage) => void;

// MessagePack, with columns as their bytes. Both channels carry it, so what is tested in a browser holds on the desktop.

const extensionCodec = new ExtensionCodec();
extensionCodec.register({
  type: 1,
  encode: (value) =>
    value instanceof Float64Array ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
  decode: (bytes) => new Float64Array(new Uint8Array(bytes).buffer),
});

export const toWire = (message: unknown): Uint8Array => encode(message, { extensionCodec, ignoreUndefined: true });

/** Gives undefined for anything that is no message. */
export function fromWire(bytes: unknown): unknown {
  try {
    return decode(bytes as Uint8Array, { extensionCodec });
  } catch {
    return undefined;
  }
}
