import { encode } from "fast-png";
import type { Deadlines } from "./link";

export interface ScreenSize {
  readonly width: number;
  readonly height: number;
}

/** What an analyzer shows. */
export interface Screenshot extends ScreenSize {
  /** RGB565, high byte first, in rows from the top. */
  readonly pixels: Buffer;
}

/** A screen takes minutes on a slow line, and asking again as long, so a stall is sat out. */
export const SCREEN_DEADLINES: Deadlines = { firstMs: 4000, pauseMs: 4000 };

/** With 8 bits for each colour. */
export function pngOf({ width, height, pixels }: Screenshot): Uint8Array {
  const data = new Uint8Array(3 * width * height);
  for (let i = 0; i < width * height; i++) {
    const pixel = pixels.readUInt16BE(2 * i);
    data[3 * i] = Math.round(((pixel >> 11) * 255) / 31);
    data[3 * i + 1] = Math.round((((pixel >> 5) & 63) * 255) / 63);
    data[3 * i + 2] = Math.round(((pixel & 31) * 255) / 31);
  }
  return encode({ width, height, data, depth: 8, channels: 3 });
}
