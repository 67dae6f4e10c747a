import { range } from "d3-array";
import type { Segment } from "#shared/rf/plan";
import { type ComplexColumn, emptyColumn } from "#shared/rf/sweep";
import type { Pass, PassLimits } from "../driver";
import { Garbled, quotedReply } from "../faults";
import { type Deadlines, SLOW_BYTE_MS } from "../link";
import { columnsOf, parseDecimals } from "../numbers";
import { NEGLIGIBLE, isTooRough } from "../sweeping/outliers";
import { PROMPT, type Shell } from "./shell";

export interface Scan extends Segment {
  /** 1 for S11 alone, 2 with S21. */
  readonly channels: number;
  readonly raw: boolean;
  /** The line is silent until the whole scan is done. */
  readonly deadlines: Deadlines;
}

/** The analyzer has refused the number of points, and said what it takes. */
export class PointsRefused extends Garbled {
  constructor(readonly limits: Partial<PassLimits>) {
    super("it refuses that number of points");
  }
}

const MASK = { frequency: 1, s11: 2, s21: 4, uncorrected: 8 | 16 | 32, binary: 128 };
const HEADER_BYTES = 4;
const TEXT_ROW_BYTES = 28;

/** `scan` with binary rows. Their length and their frequencies show any byte that is lost or added. */
export async function scanBinary(shell: Shell, scan: Scan): Promise<Pass> {
  const mask = rowMask(scan) | MASK.binary | (scan.raw ? MASK.uncorrected : 0);
  await shell.begin(`${scanCommand(scan)} ${mask}`);
  const header = await shell.link.readBytes(HEADER_BYTES, scan.deadlines);
  if (header !== String.fromCharCode(mask, 0, scan.points & 0xff, scan.points >> 8)) {
    const isText = /^[ -~]+$/.test(header) && !header.startsWith(PROMPT);
    throw refusalIn(isText ? header + (await shell.link.readThrough(/\n/)).trimEnd() : header);
  }
  const rowBytes = 4 + 8 * scan.channels;
  const body = await shell.link.readBytes(scan.points * rowBytes + PROMPT.length);
  if (!body.endsWith(PROMPT)) throw new Garbled("a binary reply had the wrong length");

  const bytes = Buffer.from(body, "latin1");
  const rows = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const frequencyHz = new Float64Array(scan.points);
  const channels = range(scan.channels).map(() => emptyColumn(scan.points));
  for (let i = 0; i < scan.points; i++) {
    frequencyHz[i] = rows.getUint32(i * rowBytes, true);
    for (let c = 0; c < scan.channels; c++) {
      channels[c].re[i] = rows.getFloat32(i * rowBytes + 4 + 8 * c, true);
      channels[c].im[i] = rows.getFloat32(i * rowBytes + 8 + 8 * c, true);
    }
  }
  // A changed byte shows as an outlier, unless the curve is too rough for that.
  const mayHideChange = !shell.link.port.hasChecksum && channels.some(isTooRough);
  return { frequencyHz, channels, doubtful: mayHideChange ? await unlikeTheirText(shell, channels) : [] };
}

/** The points that differ when the analyzer prints them as text, which takes no measuring. */
async function unlikeTheirText(shell: Shell, channels: readonly ComplexColumn[]): Promise<number[]> {
  const doubtful: number[] = [];
  for (const [channel, { re, im }] of channels.entries()) {
    const rows = await shell.ask(`data ${channel}`, { flowingMs: re.length * TEXT_ROW_BYTES * SLOW_BYTE_MS });
    const isAlike = (i: number): boolean => {
      const [textRe, textIm] = (rows[i] ?? "").replaceAll(",", ".").split(/\s+/).map(Number);
      return Math.hypot(textRe - re[i], textIm - im[i]) < NEGLIGIBLE;
    };
    doubtful.push(...range(re.length).filter((i) => !isAlike(i)));
  }
  return doubtful;
}

/** `scan` with text rows. */
export async function scanText(shell: Shell, scan: Scan): Promise<Pass> {
  const rows = await shell.ask(`${scanCommand(scan)} ${rowMask(scan)}`, scan.deadlines);
  if (rows.length === 0) return readLastScan(shell, scan);
  if (rows.length === 1) throw refusalIn(rows[0]);
  const [frequencies, ...values] = columnsOf(rows, /\s+/, 1 + 2 * scan.channels, scan.points);
  return proofread(shell, frequencies, values);
}

/** `scan` on firmware where it prints nothing. */
export async function scanStored(shell: Shell, scan: Scan): Promise<Pass> {
  const [complaint] = await shell.ask(scanCommand(scan), scan.deadlines);
  if (complaint) throw refusalIn(complaint);
  return readLastScan(shell, scan);
}

/** What the paused analyzer measured last. */
export async function readLastScan(shell: Shell, { points, channels }: Scan): Promise<Pass> {
  const told = (await shell.ask("frequencies")).filter((row) => row !== "0");
  const [frequencies] = columnsOf(told, /\s+/, 1, points);
  const values: string[][] = [];
  for (const channel of range(channels)) {
    const rows = await shell.ask(`data ${channel}`);
    // The original firmware prints 101 rows however many it has measured.
    values.push(...columnsOf(rows, /\s+/, 2, rows.length === 101 ? Math.max(101, points) : points));
  }
  return proofread(shell, frequencies, values);
}

/** A lost sign leaves a well-formed row, so the analyzer prints the same values once more, which takes no measuring. */
async function proofread(shell: Shell, frequencies: string[], values: string[][]): Promise<Pass> {
  const points = frequencies.length;
  const channels: ComplexColumn[] = [];
  const doubtful: number[] = [];
  for (const channel of range(values.length / 2)) {
    const [re, im] = values.slice(2 * channel, 2 * channel + 2).map((cells) => cells.slice(0, points));
    const both = parseDecimals([...re, ...im]);
    channels.push({ re: both.subarray(0, points), im: both.subarray(points) });
    const again = await shell.ask(`data ${channel}`);
    doubtful.push(...range(points).filter((i) => again[i]?.replace(/\s+/, " ") !== `${re[i]} ${im[i]}`));
  }
  return { frequencyHz: Float64Array.from(frequencies, parseHertz), channels, doubtful };
}

/** The original firmware prints 2³¹ Hz and more with a sign. */
function parseHertz(cell: string): number {
  if (!/^-?\d+$/.test(cell)) throw new Garbled(`${quotedReply(cell)} is not a frequency`);
  return Number(cell) + (cell.startsWith("-") ? 2 ** 32 : 0);
}

// Plain decimal numbers: to this shell "7M" means 7 Hz.
const scanCommand = ({ startHz, stopHz, points }: Scan): string => `scan ${startHz} ${stopHz} ${points}`;

const rowMask = ({ channels }: Scan): number => MASK.frequency | MASK.s11 | (channels > 1 ? MASK.s21 : 0);

/** "sweep points exceeds range", alone or with "401" or "11 -201". */
function refusalIn(line: string): Garbled {
  if (!line.includes("exceeds range")) return new Garbled(`it answers a scan with ${quotedReply(line)}`);
  const [most = 101, fewest] = (line.match(/\d+/g) ?? []).map(Number).reverse();
  return new PointsRefused({ most, fewest });
}
