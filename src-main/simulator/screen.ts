import { type Complex, abs } from "#shared/rf/complex";

export interface Display {
  readonly width: number;
  readonly height: number;
  readonly isLowByteFirst?: boolean;
}

const [RED, GREEN, BLUE, YELLOW, GREY] = [0xf800, 0x07e0, 0x001f, 0xffe0, 0x4208];
const SWATCH = 8;
const GRID = 40;
const BOTTOM_DB = -40;

/** RGB565 pixels: a grid, the return loss, and at the top left a red, a green and a blue square to tell colours by. */
export function drawScreen({ width, height, isLowByteFirst }: Display, s11: readonly Complex[]): Buffer {
  const pixels = Buffer.alloc(2 * width * height);
  const fill = (left: number, top: number, right: number, bottom: number, colour: number): void => {
    for (let y = top; y <= bottom; y++)
      for (let x = left; x <= right; x++) pixels.writeUInt16BE(colour, 2 * (y * width + x));
  };
  for (let x = 0; x < width; x += GRID) fill(x, 0, x, height - 1, GREY);
  for (let y = 0; y < height; y += GRID) fill(0, y, width - 1, y, GREY);

  const rowAt = (x: number): number => {
    const share = (20 * Math.log10(abs(s11[Math.floor((x * s11.length) / width)]))) / BOTTOM_DB;
    return GRID + Math.round(Math.min(1, Math.max(0, share || 0)) * (height - 1 - GRID));
  };
  for (let x = 1; x < width && s11.length > 0; x++) {
    const rows = [rowAt(x - 1), rowAt(x)];
    fill(x, Math.min(...rows), x, Math.max(...rows), YELLOW);
  }
  [RED, GREEN, BLUE].forEach((colour, i) => fill(i * SWATCH, 0, (i + 1) * SWATCH - 1, SWATCH - 1, colour));
  return isLowByteFirst ? pixels.swap16() : pixels;
}
