import type { Segment } from "#shared/rf/plan";
import type { ShellCommand, ShellReply } from "./commands";
import type { Instrument } from "./instrument";

const FREQUENCY = 1;
const S11 = 2;
const S21 = 4;
const SKIP_CORRECTION = 8;
const SKIP_DELAY = 16;
const BINARY = 128;

const PRINTED_FIELDS = FREQUENCY | S11 | S21;
const USAGE_WITHOUT_MASK = "usage: scan {start(Hz)} {stop(Hz)} [points]";
const USAGE = `${USAGE_WITHOUT_MASK} [outmask]`;

/** Measures only the channels asked for, and keeps the scan's number of points. */
export const dislordScan: ShellCommand = (instrument, args) => dislord(instrument, args, 0);

export const dislordBinaryScan: ShellCommand = (instrument, args) => dislord(instrument, args, BINARY);

function dislord(instrument: Instrument, args: readonly string[], forcedBits: number): ShellReply {
  if (args.length < 2) return [USAGE];
  const { segment, mask, error } = readRequest(instrument, args, ` ${instrument.firmware.mostPoints}`);
  if (error) return [error];
  instrument.stored = { ...instrument.stored, points: segment.points };
  instrument.scan(segment, {
    channels: args.length < 4 ? 2 : [S11, S21].filter((channel) => mask & channel).length,
    skipCorrection: (mask & SKIP_CORRECTION) !== 0,
    skipDelay: (mask & SKIP_DELAY) !== 0,
  });
  if (args.length < 4) return [];
  return (mask | forcedBits) & BINARY ? binaryRows(instrument, mask | BINARY) : textRows(instrument, mask);
}

/** Before 0.7.1 there is no mask, the usage line names the wrong command, and a scan is a whole sweep of its own. */
export function originalScan(hasMask: boolean): ShellCommand {
  return (instrument, args) => {
    if (args.length < 2 || args.length > (hasMask ? 4 : 3)) {
      return [hasMask ? USAGE : USAGE_WITHOUT_MASK.replace("scan", "sweep")];
    }
    const { segment, mask, error } = readRequest(instrument, args, hasMask ? " 101" : "");
    if (error) return [error];
    instrument.awaitOwnSweep();
    instrument.scan(segment, { channels: 1 });
    if (hasMask) return textRows(instrument, mask);
    instrument.spend(instrument.firmware.mostPoints - segment.points);
    if (instrument.timeDomain) instrument.transform();
    return [];
  };
}

/** Overwrites the whole stored range. Without `hasMask` a mask is taken, and nothing is printed. */
export function closedScan(hasMask: boolean, setUpPoints = 0): ShellCommand {
  return (instrument, args) => {
    if (args.length < 2 || args.length > 4) return [hasMask ? USAGE : USAGE_WITHOUT_MASK];
    const { fewestPoints, mostPoints } = instrument.firmware;
    const { segment, mask, error } = readRequest(instrument, args, ` ${fewestPoints} -${mostPoints}`);
    if (error) return [error];
    instrument.stored = segment;
    instrument.spend(setUpPoints);
    instrument.scan(segment, { channels: 1 });
    return hasMask ? textRows(instrument, mask) : [];
  };
}

function readRequest(
  { firmware, stored }: Instrument,
  args: readonly string[],
  limitText: string,
): { segment: Segment; mask: number; error?: string } {
  const [startHz, stopHz, points = stored.points, mask = 0] = args.map(firmware.dialect.readInteger);
  const request = { segment: { startHz, stopHz, points }, mask };
  if (startHz === 0 || startHz > stopHz) return { ...request, error: "frequency range is invalid" };
  const fits = points >= firmware.fewestPoints && points <= firmware.mostPoints;
  return fits ? request : { ...request, error: `sweep points exceeds range${limitText}` };
}

function valuesOf({ readings }: Instrument, index: number, mask: number): number[] {
  const { s11, s21 } = readings[index];
  return [...(mask & S11 ? [s11.re, s11.im] : []), ...(mask & S21 ? [s21.re, s21.im] : [])];
}

function textRows(instrument: Instrument, mask: number): string[] {
  if (!(mask & PRINTED_FIELDS)) return [];
  return instrument.frequenciesHz.map((frequencyHz, i) => {
    const values = valuesOf(instrument, i, mask).map((value) => `${instrument.writeFloat(value)} `);
    return (mask & FREQUENCY ? `${frequencyHz} ` : "") + values.join("");
  });
}

function binaryRows(instrument: Instrument, mask: number): Uint8Array {
  const { frequenciesHz } = instrument;
  const block = Buffer.alloc(4 + 20 * frequenciesHz.length);
  block.writeUInt16LE(mask & 0xffff);
  let end = block.writeUInt16LE(frequenciesHz.length, 2);
  frequenciesHz.forEach((frequencyHz, i) => {
    if (mask & FREQUENCY) end = block.writeUInt32LE(frequencyHz >>> 0, end);
    for (const value of valuesOf(instrument, i, mask)) end = block.writeFloatLE(value, end);
  });
  return block.subarray(0, end);
}
