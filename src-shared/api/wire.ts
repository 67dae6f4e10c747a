import { ExtensionCodec, decode, encode } from "@msgpack/msgpack";

// MessagePack, with columns as their bytes: a WebSocket's stand-in for the structured clone of Electron's IPC.

const extensionCodec = new ExtensionCodec();
extensionCodec.register({
  type: 1,
  encode: (value) =>
    value instanceof Float64Array ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
  decode: (bytes) => new Float64Array(new Uint8Array(bytes).buffer),
});

export const toWire = (message: unknown): Uint8Array => encode(message, { extensionCodec, ignoreUndefined: true });

export const fromWire = (bytes: Uint8Array): unknown => decode(bytes, { extensionCodec });
