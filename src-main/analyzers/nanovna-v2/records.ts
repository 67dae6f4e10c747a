import { type ComplexColumn, emptyColumn } from "#shared/rf/sweep";

export const RECORD_BYTES = 32;

/** Offsets in a record. Each wave is two int32; the received one follows the reflected one. */
const FORWARD = 0;
const REFLECTED = 8;
const INDEX = 24;
const CHECKSUM = 31;

/** The points of one pass. The analyzer sweeps round and round, so records begin anywhere and may leave gaps. */
export class RecordBuffer {
  readonly channels: readonly ComplexColumn[];
  private readonly filled: Uint8Array;
  private next = 0;

  constructor(points: number, channels: number) {
    this.channels = Array.from({ length: channels }, () => emptyColumn(points));
    this.filled = new Uint8Array(points);
  }

  /** How many more records it takes to come past every point that is missing. */
  get outstanding(): number {
    const { filled, next } = this;
    const behind = next === 0 ? -1 : filled.lastIndexOf(0, next - 1);
    return behind >= 0 ? filled.length - next + behind + 1 : Math.max(0, filled.lastIndexOf(0) - next + 1);
  }

  enter(bytes: Buffer): void {
    const records = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at < bytes.length; at += RECORD_BYTES) {
      const index = records.getUint16(at + INDEX, true);
      // The last record of a longer sweep may have been under way when the FIFO was emptied.
      if (index >= this.filled.length) continue;
      const forwardRe = records.getInt32(at + FORWARD, true);
      const forwardIm = records.getInt32(at + FORWARD + 4, true);
      // Without a forward wave this gives NaN, which is how a pass says that a point has no value.
      const norm = forwardRe * forwardRe + forwardIm * forwardIm;
      for (let c = 0; c < this.channels.length; c++) {
        const re = records.getInt32(at + REFLECTED + 8 * c, true);
        const im = records.getInt32(at + REFLECTED + 8 * c + 4, true);
        this.channels[c].re[index] = (re * forwardRe + im * forwardIm) / norm;
        this.channels[c].im[index] = (im * forwardRe - re * forwardIm) / norm;
      }
      this.filled[index] = 1;
      this.next = (index + 1) % this.filled.length;
    }
  }
}

export function countValidChecksums(bytes: Buffer): number {
  let valid = 0;
  for (let at = 0; at < bytes.length; at += RECORD_BYTES) {
    let sum = 0x46;
    for (let i = at; i < at + CHECKSUM; i++) sum = (sum ^ (2 * sum + 1) ^ bytes[i]) & 0xff;
    if (sum === bytes[at + CHECKSUM]) valid++;
  }
  return valid;
}
