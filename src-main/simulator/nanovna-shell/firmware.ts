import type { FrequencyRange } from "#shared/rf/sweep";
import type { Instrument } from "./instrument";

/** Lines of text, or a binary block. */
export type ShellReply = readonly string[] | Uint8Array;

export type ShellCommand = (instrument: Instrument, args: readonly string[]) => ShellReply;

/** How a firmware reads its command line and writes numbers. */
export interface ShellDialect {
  readonly banner: string;
  readonly lineEnds: string;
  readonly eraseKeys: string;
  readonly eraseEcho: string;
  readonly longestLine: number;
  /** Input that arrives during a command waits, up to this much. */
  readonly queueBytes: number;
  readonly mostArguments: number;
  readonly unknownCommand: (name: string) => string;
  readonly help: (names: readonly string[]) => string[];
  readonly readInteger: (text: string) => number;
  readonly writeFloat: (value: number, decimalComma: boolean) => string;
}

/** The frequency of point `i` of `intervals + 1`. */
export type Grid = (startHz: number, spanHz: number, i: number, intervals: number) => number;

export interface Firmware {
  readonly dialect: ShellDialect;
  readonly commands: Readonly<Record<string, ShellCommand>>;
  readonly range: FrequencyRange;
  readonly fewestPoints: number;
  readonly mostPoints: number;
  readonly grid: Grid;
  readonly pointSeconds: number;
  /** The nearest bandwidth it has to the one asked for; left out where it has only one. */
  readonly nearestBandwidthHz?: (hertz: number) => number;
  /** Above this it accepts frequencies, and reads zero. */
  readonly deafAboveHz?: number;
}

export const roundedGrid: Grid = (startHz, spanHz, i, intervals) =>
  startHz + Math.floor((spanHz * i + Math.floor(intervals / 2)) / intervals);

export const float32Grid: Grid = (startHz, spanHz, i, intervals) =>
  startHz + Math.trunc(Math.fround(Math.fround(i * Math.fround(spanHz)) / intervals));

export const hundredHertzGrid: Grid = (startHz, spanHz, i, intervals) =>
  startHz + 100 * Math.floor((Math.floor(spanHz / 100) * i) / intervals);
