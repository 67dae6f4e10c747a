import { ExtensionCodec, decode, encode } from "@msgpack/msgpack";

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
