import type { FrequencyRange } from "#shared/rf/sweep";

/** How a firmware reads its command line and writes numbers. */
interface ShellDialect {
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
type Grid = (startHz: number, spanHz: number, i: number, intervals: number) => number;

export interface Firmware {
  readonly dialect: ShellDialect;
  readonly range: FrequencyRange;
  readonly fewestPoints: number;
  readonly mostPoints: number;
  readonly grid: Grid;
  readonly pointSeconds: number;
  /** The nearest bandwidth it has to the one asked for; left out where it has only one. */
  readonly nearestBandwidthHz?: (hertz: number) => number;
  /** Above this it accepts frequencies, and reads zero. */
  readonly deafAboveHz?: number;
  /** `cal` lists the standards that were measured, and not the error terms that were solved. */
  readonly listsStandards?: boolean;
}

export const roundedGrid: Grid = (startHz, spanHz, i, intervals) =>
  startHz + Math.floor((spanHz * i + Math.floor(intervals / 2)) / intervals);

export const float32Grid: Grid = (startHz, spanHz, i, intervals) =>
  startHz + Math.trunc(Math.fround(Math.fround(i * Math.fround(spanHz)) / intervals));

export const hundredHertzGrid: Grid = (startHz, spanHz, i, intervals) =>
  startHz + 100 * Math.floor((Math.floor(spanHz / 100) * i) / intervals);

const INFINITY_GLYPH = "\x19";

export const ORIGINAL: ShellDialect = {
  banner: "\r\nNanoVNA Shell\r\n",
  lineEnds: "\r",
  eraseKeys: "\b\x7f",
  eraseEcho: "\b \b",
  longestLine: 47,
  queueBytes: Infinity,
  mostArguments: 4,
  unknownCommand: (name) => `${name}?`,
  help: (names) => [`Commands: ${names.join(" ")}`],
  readInteger: readPrefixed,
  writeFloat: (value) => nineDecimals(value, INFINITY_GLYPH),
};

/** Before 0.8.0. */
export const EARLY: ShellDialect = { ...ORIGINAL, readInteger: readDecimal };

export const DISLORD: ShellDialect = {
  ...ORIGINAL,
  longestLine: 63,
  writeFloat: (value, decimalComma) => nineDecimals(value, `${INFINITY_GLYPH} `).replace(".", decimalComma ? "," : "."),
};

/** The NanoVNA-F, from which the closed firmwares grew. */
export const F_FAMILY: ShellDialect = {
  banner: "",
  lineEnds: "\r\n",
  eraseKeys: "\b",
  eraseEcho: "\x1b[1D\x1b[K",
  longestLine: 48,
  queueBytes: 64,
  mostArguments: Infinity,
  unknownCommand: () => "Command not recognised.",
  help: (names) => ["There are all commands", ...names.map((name) => `${`${name}:`.padEnd(20)}usage: ${name}`)],
  readInteger: readDecimal,
  writeFloat: sixDecimals,
};

/** NanoVNA-Saver writes its masks as `0b110`, and reads the F V2, F V3 and JNCRadio with them. */
export const CLOSED: ShellDialect = { ...F_FAMILY, readInteger: readPrefixed };

function readPrefixed(text: string): number {
  return Number(/^0(x[\da-fA-F]+|o[0-7]+|b[01]+)/.exec(text)?.[0] ?? readDecimal(text));
}

/** Stops silently at the first other character, so that `7M` is 7. */
function readDecimal(text: string): number {
  return Number(/^\d+/.exec(text)?.[0] ?? 0);
}

/** NaN, and what does not fit 32 bits, come out as ordinary digits. */
function nineDecimals(value: number, infinity: string): string {
  const magnitude = Math.abs(Math.fround(value));
  const sign = value < 0 ? "-" : "";
  if (magnitude === Infinity) return sign + infinity;
  return sign + (magnitude < 2 ** 32 ? magnitude.toFixed(9) : "2147483647.147483647");
}

/** As C's printf, which also writes -0.000000. */
function sixDecimals(value: number): string {
  if (Number.isNaN(value)) return "nan";
  return Number.isFinite(value) ? Math.fround(value).toFixed(6) : value < 0 ? "-inf" : "inf";
}
